// The heap as rows of bytes on a canvas. Zooming makes each row hold fewer.
class HeapMap {
  static ROWS = 15;
  static MIN_ROW_BYTES = 16;

  scene = { heap: 0, payloads: [], blocks: null, marks: [] };
  first = 0;
  rowBytes = HeapMap.MIN_ROW_BYTES;
  extent = 0;

  constructor(canvas) {
    this.canvas = canvas;
  }

  // The scale fits the heap at its largest, so that it holds still while the slider moves.
  fit(extent = this.extent) {
    this.extent = extent;
    this.rowBytes = this.widestRow();
    this.first = 0;
  }

  widestRow() {
    return Math.max(HeapMap.MIN_ROW_BYTES, Math.ceil(this.extent / HeapMap.ROWS / 16) * 16);
  }

  // Keeps `offset` in the row that it is in, or with none, keeps the middle.
  zoom(factor, offset = this.first + this.rowBytes * HeapMap.ROWS / 2) {
    const row = (offset - this.first) / this.rowBytes;
    const wanted = Math.round(this.rowBytes / factor / 16) * 16;
    const stuck = wanted === this.rowBytes ? (factor > 1 ? -16 : 16) : 0;
    this.rowBytes = Math.min(this.widestRow(), Math.max(HeapMap.MIN_ROW_BYTES, wanted + stuck));
    this.moveTo(offset - row * this.rowBytes);
  }

  focus(offset, bytesToShow) {
    const wanted = Math.ceil(bytesToShow / HeapMap.ROWS / 16) * 16;
    this.rowBytes = Math.min(this.widestRow(), Math.max(HeapMap.MIN_ROW_BYTES, wanted));
    this.moveTo(offset - this.rowBytes * HeapMap.ROWS / 2);
  }

  pan(rows) {
    this.moveTo(this.first + rows * this.rowBytes);
  }

  moveTo(first) {
    const last = Math.max(0, this.extent - this.rowBytes * HeapMap.ROWS);
    this.first = Math.ceil(Math.min(last, Math.max(0, first)) / 16) * 16;
  }

  // Asking the page for a size is slow, so it is done once for each drawing.
  measure() {
    this.width = this.canvas.clientWidth;
    this.gutter = this.width < 520 ? 0 : 84;
    this.rowHeight = this.canvas.clientHeight / HeapMap.ROWS;
  }

  offsetAt(event) {
    const box = this.canvas.getBoundingClientRect();
    const across = (event.clientX - box.left - this.canvas.clientLeft - this.gutter) / (this.width - this.gutter);
    const row = Math.min(HeapMap.ROWS - 1, Math.max(0, Math.floor((event.clientY - box.top) / this.rowHeight)));
    return this.first + row * this.rowBytes + Math.floor(Math.min(0.9999, Math.max(0, across)) * this.rowBytes);
  }

  draw() {
    const { canvas, scene } = this;
    this.measure();
    canvas.width = this.width * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    const style = getComputedStyle(canvas);
    const colour = (name) => style.getPropertyValue('--' + name);
    const fill = (x, y, width, height) => pen.fillRect(x, y, width, height);
    pen.font = '11px ui-monospace, monospace';

    pen.fillStyle = this.hatching(pen, colour);
    this.eachPiece({ start: 0, size: scene.heap }, fill);
    pen.fillStyle = colour('tags');
    this.taken().forEach((span) => this.eachPiece(span, fill));
    const shades = [colour('payload'), colour('payload-alt')];
    scene.payloads.forEach((payload) => {
      pen.fillStyle = shades[payload.id % 2];
      this.eachPiece(payload, fill);
    });
    this.drawEdges(pen, colour);
    this.drawLabels(pen, colour);
    scene.marks.forEach((mark, i) => this.drawMark(pen, colour, mark, i));
  }

  // All that is not in a free block, joined up so that a full heap is a few rectangles.
  taken() {
    const { blocks, heap } = this.scene;
    const spans = [];
    let start = 0;
    for (const block of blocks ?? []) {
      if (!block.used) {
        spans.push({ start, size: block.start - start });
        start = block.start + block.size;
      }
    }
    const last = blocks?.at(-1);
    const end = last && heap - last.start - last.size > 64 ? last.start + last.size : heap;
    return blocks ? [...spans, { start, size: end - start }] : [];
  }

  hatching(pen, colour) {
    const tile = Object.assign(document.createElement('canvas'), { width: 6, height: 6 });
    const tilePen = tile.getContext('2d');
    tilePen.fillStyle = colour('free');
    tilePen.fillRect(0, 0, 6, 6);
    tilePen.strokeStyle = colour('hatch');
    tilePen.moveTo(0, 6);
    tilePen.lineTo(6, 0);
    tilePen.stroke();
    return pen.createPattern(tile, 'repeat');
  }

  drawEdges(pen, colour) {
    const smallest = 8 * this.rowBytes / this.width;
    pen.fillStyle = colour('page');
    for (const span of this.scene.blocks ?? this.scene.payloads) {
      if (span.size >= smallest) {
        this.eachPiece({ start: span.start, size: 1 }, (x, y, _, height) => pen.fillRect(x - 0.5, y, 1, height));
      }
    }
  }

  drawLabels(pen, colour) {
    const smallest = 48 * this.rowBytes / this.width;
    pen.fillStyle = '#ffffff';
    for (const payload of this.scene.payloads.filter((span) => span.size >= smallest)) {
      let labelled = false;
      this.eachPiece(payload, (x, y, width, height) => {
        if (!labelled && width > 44) pen.fillText(payload.id, x + 3, y + height / 2 + 4);
        labelled ||= width > 44;
      });
    }
    pen.fillStyle = colour('quiet');
    for (let row = 0; row < HeapMap.ROWS && this.gutter > 0; row++) {
      pen.fillText(address(this.first + row * this.rowBytes), 6, (row + 0.5) * this.rowHeight + 4);
    }
  }

  // An outline with a letter, in two tones, so that it shows on any fill and needs no colour.
  drawMark(pen, colour, mark, index) {
    let lettered = false;
    this.eachPiece(mark, (x, y, width, height) => {
      for (const [tone, thickness] of [['page', 4], ['ink', 2]]) {
        Object.assign(pen, { strokeStyle: colour(tone), lineWidth: thickness });
        pen.strokeRect(x, y, Math.max(3, width), height);
      }
      if (!lettered) {
        const left = Math.min(x + 4 + (index % 3) * 14, this.width - 14);
        pen.fillStyle = colour('ink');
        pen.fillRect(left, y + 3, 13, height - 6);
        pen.fillStyle = colour('page');
        pen.fillText(markLetter(index), left + 3, y + height / 2 + 4);
      }
      lettered = true;
    });
  }

  // Calls back with a rectangle for each visible row that a span crosses.
  eachPiece(span, paint) {
    const { first, rowBytes, gutter, rowHeight } = this;
    const scale = (this.width - gutter) / rowBytes;
    const end = Math.min(span.start + span.size - first, rowBytes * HeapMap.ROWS);
    for (let from = Math.max(0, span.start - first); from < end;) {
      const row = Math.floor(from / rowBytes);
      const to = Math.min(end, (row + 1) * rowBytes);
      paint(gutter + (from - row * rowBytes) * scale, row * rowHeight + 2, (to - from) * scale, rowHeight - 4);
      from = to;
    }
  }
}

function address(offset) {
  return '0x' + ((DATA.base + offset) >>> 0).toString(16).padStart(8, '0');
}

function markLetter(index) {
  return String.fromCharCode(65 + index);
}
