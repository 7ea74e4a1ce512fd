// Reads a trace's timeline, in the format that TimelineRecorder describes. Each payload and block
// becomes a span that lives from one frame up to another, so any frame can be drawn directly.
const SPELLINGS = ['a', 'f', 'r', 'c', 'w', '!a', '!r', '!c', '!f', '!f outside'];

function spell(kind, id, count, size) {
  const word = SPELLINGS[kind];
  if (word === '!f outside') return word;
  if (word.endsWith('c')) return `${word} ${id} ${count} ${size}`;
  return word.endsWith('f') && !size ? `${word} ${id}` : `${word} ${id} ${size}`;
}

async function inflate(base64) {
  const packed = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// The spans of one kind, and the one that is open for each key.
class Spans {
  all = [];
  open = new Map();

  change(key, frame, span) {
    const ending = this.open.get(key);
    if (ending) ending.to = frame;
    this.open.delete(key);
    if (span) {
      Object.assign(span, { from: frame, to: Infinity });
      this.open.set(key, span);
      this.all.push(span);
    }
  }

  sort() {
    this.all.sort((a, b) => a.start - b.start);
  }

  at(frame) {
    return this.all.filter((span) => span.from <= frame && frame < span.to);
  }
}

async function readTimeline(base64) {
  const bytes = await inflate(base64);
  let at = 0;
  const next = () => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = bytes[at++];
      value += (byte & 127) * scale;
      if (!(byte & 128)) return value;
    }
  };
  const timeline = { points: [], frames: [], payloads: new Spans(), blocks: new Spans() };
  let op = 0;
  let heap = 0;
  while (at < bytes.length) {
    const point = { op: op += next(), heap: heap += next(), live: next() };
    timeline.points.push(point);
    if (next()) readFrame(timeline, point, next);
  }
  timeline.payloads.sort();
  timeline.blocks.sort();
  return timeline;
}

function readFrame(timeline, point, next) {
  const frame = timeline.frames.push(point) - 1;
  point.line = next();
  point.text = spell(next(), next() - 1, next(), next());
  for (let left = next(); left > 0; left--) {
    const [id, start, size] = [next(), next(), next()];
    timeline.payloads.change(id, frame, size ? { id, start, size } : null);
  }
  point.walked = next() === 1;
  for (let left = point.walked ? next() : 0; left > 0; left--) {
    const [start, tag] = [next(), next()];
    timeline.blocks.change(start, frame, tag ? { start, size: Math.floor(tag / 2), used: tag % 2 === 1 } : null);
  }
}
