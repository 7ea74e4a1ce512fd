#ifndef MALLOCLAB_MATH_H
#define MALLOCLAB_MATH_H

#define M_E 2.7182818284590452354
#define M_LN2 0.69314718055994530942
#define M_PI 3.14159265358979323846
#define INFINITY __builtin_inff()
#define HUGE_VAL __builtin_huge_val()

double log(double value);
float logf(float value);
double log2(double value);
float log2f(float value);
double log10(double value);
float log10f(float value);
double exp(double value);
float expf(float value);
double exp2(double value);
float exp2f(float value);
double sqrt(double value);
float sqrtf(float value);
double ceil(double value);
float ceilf(float value);
double floor(double value);
float floorf(float value);
double trunc(double value);
float truncf(float value);
double round(double value);
float roundf(float value);
double fabs(double value);
float fabsf(float value);
double pow(double first, double second);
float powf(float first, float second);
double fmod(double first, double second);
float fmodf(float first, float second);
double fmin(double first, double second);
float fminf(float first, float second);
double fmax(double first, double second);
float fmaxf(float first, float second);

#endif
