// The marks of a review, by the rules of festcore/project/checking/review.py and marking.py.

const TEXT = String.raw`("(?:[^"\\]|\\.)*")`;
const TIME = String.raw`2\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d`;
const LINE = new RegExp(
  String.raw`^(step|check|section|calc)\s+${TEXT}\s+(${TIME})\s+(checked|queried|answered|closed)\s+` +
    String.raw`([0-9a-f]{16}|removed|${TIME})\s+${TEXT}(?:\s+${TEXT})?$`,
);

class Refusal extends Error {}

const keyOf = ({ kind, id }) => `${kind} ${id}`;
const plainName = (name) => name.normalize("NFKC").toUpperCase().trim().split(/\s+/).join(" ");
const isSamePerson = (one, other) => plainName(one) === plainName(other);

function readMark(line) {
  const [, kind, id, time, action, subject, by, comment = '""'] = LINE.exec(line) ?? [];
  if (!kind || Number.isNaN(Date.parse(time))) throw new SyntaxError(line);
  return { line, kind, id: JSON.parse(id), time, action, subject, by: JSON.parse(by), comment: JSON.parse(comment) };
}

function localTime(milliseconds) {
  const ahead = -new Date(milliseconds).getTimezoneOffset();
  const offset = new Date(Math.abs(ahead) * 60000).toISOString().slice(11, 16);
  return `${new Date(milliseconds + ahead * 60000).toISOString().slice(0, 19)}${ahead < 0 ? "-" : "+"}${offset}`;
}

class Review {
  constructor(data) {
    this.data = data;
    this.marks = new Map();
    this.on = new Map();
    for (const mark of data.marks) this.add(mark.line, keyOf(mark));
  }

  // A mark is filed under the target that it means, which its own id need not name any more.
  add(line, meant) {
    if (this.marks.has(line)) return false;
    const mark = readMark(line);
    mark.key = meant ?? keyOf(mark);
    mark.isOwnWork = ["checked", "closed"].includes(mark.action) && isSamePerson(mark.by, this.data.author);
    this.marks.set(line, mark);
    for (const key of new Set([mark.key, keyOf(mark)])) this.on.set(key, [...(this.on.get(key) ?? []), mark]);
    return true;
  }

  remove(line) {
    const mark = this.marks.get(line);
    this.marks.delete(line);
    this.on.set(mark.key, this.on.get(mark.key).filter((other) => other !== mark));
  }

  counted(target, action) {
    return (this.on.get(keyOf(target)) ?? []).filter((mark) => mark.action === action && !mark.isOwnWork);
  }

  checks(target) {
    return this.counted(target, "checked").filter((mark) => mark.key === keyOf(target));
  }

  threads(target) {
    const queries = this.counted(target, "queried").filter((mark) => mark.key === keyOf(target));
    return queries.map((query) => {
      const replies = (action) =>
        this.counted(query, action).filter((mark) => mark.subject === query.time && mark.id === query.id);
      return { query, answers: replies("answered"), closing: replies("closed")[0] };
    });
  }

  openThreads(target) {
    return this.threads(target).filter((thread) => !thread.closing);
  }

  state(target) {
    if (this.openThreads(target).length) return "queried";
    if (target.members) {
      const states = new Set(target.members.map((n) => this.state(this.data.targets[n])));
      return ["queried", "stale", "open"].find((state) => states.has(state)) ?? "checked";
    }
    const checks = this.checks(target);
    if (!checks.length) return "open";
    return checks.some((mark) => mark.subject === target.fingerprint) ? "checked" : "stale";
  }

  // Each of check, query and answer gives the new lines, or throws a Refusal with the key of its wording.
  check(target, by, comment) {
    this.refuseAuthor(by);
    const threads = this.openThreads(target);
    if (threads.some(({ answers }) => answers.some((mark) => isSamePerson(mark.by, by)))) throw new Refusal("own_answer");
    const isDue = (item) => !this.checks(item).some((m) => m.subject === item.fingerprint && isSamePerson(m.by, by));
    const members = (target.members ?? []).map((n) => this.data.targets[n]);
    const swept = members.filter((item) => isDue(item) && !this.openThreads(item).length);
    const isMarked = comment || (!target.members && isDue(target));
    return [
      ...threads.map(({ query }) => this.line(query, "closed", query.time, by)),
      ...(isMarked ? [this.line(target, "checked", target.fingerprint, by, comment)] : []),
      ...swept.map((item) => this.line(item, "checked", item.fingerprint, by)),
    ];
  }

  query(target, by, comment) {
    this.refuseAuthor(by);
    if (!comment) throw new Refusal("needs_comment");
    return [this.line(target, "queried", target.fingerprint, by, comment)];
  }

  answer(target, by, comment) {
    const threads = this.openThreads(target).filter(({ query }) => !isSamePerson(query.by, by));
    if (!threads.length) throw new Refusal("own_query");
    if (!comment) throw new Refusal("needs_comment");
    const waiting = threads.filter(({ answers }) => !answers.length);
    return (waiting.length ? waiting : threads).map(({ query }) => this.line(query, "answered", query.time, by, comment));
  }

  refuseAuthor(by) {
    if (isSamePerson(by, this.data.author)) throw new Refusal("is_author");
  }

  // Later than all marks on its target, since replies name a query by its time.
  line(target, action, subject, by, comment) {
    const earlier = (this.on.get(keyOf(target)) ?? []).map((mark) => Date.parse(mark.time) + 1000);
    const time = localTime(Math.max(Date.now(), ...earlier));
    const texts = (comment ? [by, comment] : [by]).map((text) => JSON.stringify(text));
    return [target.kind, JSON.stringify(target.id), time, action, subject, ...texts].join(" ");
  }

  text() {
    return [this.data.header, ...[...this.marks.keys()].sort(), ""].join("\n");
  }

  linesOf(text) {
    const lines = text.split(/[\r\n]+/).map((line) => line.trim()).filter(Boolean);
    try {
      if (lines[0] !== this.data.header) throw new SyntaxError(lines[0]);
      return lines.filter((line) => line !== this.data.header).map((line) => readMark(line).line);
    } catch {
      throw new Refusal("unreadable");
    }
  }
}
