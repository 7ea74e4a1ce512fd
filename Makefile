MVN = mvn -B --no-transfer-progress
# Builds are too short to repay the optimising compiler.
export MAVEN_OPTS ?= -XX:TieredStopAtLevel=1 -XX:+UseSerialGC

.PHONY: build test lint format clean

build:
	@./grade --version

test: build
	$(MVN) test

lint:
	$(MVN) -q -Plint spotless:check checkstyle:check compile

format:
	$(MVN) -q -Plint spotless:apply

clean:
	rm -rf build dist target src/target checker/target grader/target
