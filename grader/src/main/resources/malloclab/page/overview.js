// A whole trace in one picture. Time runs to the right, addresses run up, and each payload is a rectangle.
class Overview {
  constructor(canvas) {
    this.canvas = canvas;
  }

  // The picture is slow to draw and the cursor moves often, so the picture is kept.
  show(timeline, marks) {
    const { canvas } = this;
    const { points, frames, payloads } = timeline;
    const picture = document.createElement('canvas');
    picture.width = canvas.width = Math.max(1, canvas.clientWidth * devicePixelRatio);
    picture.height = canvas.height = Math.max(1, canvas.clientHeight * devicePixelRatio);
    Object.assign(this, { picture, ops: points.at(-1).op + 1, bytes: Math.max(1, points.at(-1).heap) });
    const pen = picture.getContext('2d');
    const fill = (fromOp, toOp, start, size) => {
      const [left, top] = [this.x(fromOp), this.y(start + size)];
      pen.fillRect(left, top, Math.max(0.5, this.x(toOp) - left), this.y(start) - top);
    };
    pen.fillStyle = this.colour('free');
    pen.moveTo(0, this.y(0));
    points.forEach((point, i) => [point.op, points[i + 1]?.op ?? this.ops].forEach((op) => pen.lineTo(this.x(op), this.y(point.heap))));
    pen.lineTo(this.x(this.ops), this.y(0));
    pen.fill();
    const shades = [this.colour('payload'), this.colour('payload-alt')];
    for (const span of payloads.all) {
      pen.fillStyle = shades[span.id % 2];
      fill(frames[span.from].op, frames[span.to]?.op ?? this.ops, span.start, span.size);
    }
    pen.fillStyle = this.colour('bad');
    for (const mark of marks.slice(0, 1)) pen.fillRect(0, this.y(mark.start) - 1, picture.width, 2);
  }

  moveCursor(op) {
    const pen = this.canvas.getContext('2d');
    pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
    pen.drawImage(this.picture, 0, 0);
    pen.fillStyle = this.colour('ink');
    pen.fillRect(this.x(op + 0.5) - devicePixelRatio / 2, 0, devicePixelRatio, this.canvas.height);
  }

  operationAt(event) {
    const box = this.canvas.getBoundingClientRect();
    return Math.floor((event.clientX - box.left) / box.width * this.ops);
  }

  x(op) {
    return op / this.ops * this.canvas.width;
  }

  y(offset) {
    return (1 - offset / this.bytes) * this.canvas.height;
  }

  colour(name) {
    return getComputedStyle(this.canvas).getPropertyValue('--' + name);
  }
}
