// The panel beside the report. All text enters the page as text nodes.

const data = JSON.parse(document.getElementById("report-data").textContent);
const { words, targets } = data;
const review = new Review(data);
const items = targets.filter((target) => !target.members);
const SIGNS = { checked: "✓", queried: "?", stale: "!", open: "○" };
const MOST_LISTED = 200;

const actions = []; // for Undo: the lines of each action since the last save
const visited = [];
let current = items[0] ?? targets[0];

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const button = (name, onclick) => element("button", { id: `review-${name}`, type: "button", onclick }, words[name]);
const row = (...children) => element("div", { className: "review-row" }, ...children);

// What the browser keeps, so that closing the page loses no mark. It may refuse to keep anything.
const store = {
  key: `festcore review ${location.pathname} ${document.title}`,
  read() {
    try {
      return JSON.parse(localStorage.getItem(this.key)) ?? {};
    } catch {
      return {};
    }
  },
  write() {
    const printed = new Set(data.marks.map((mark) => mark.line));
    const lines = [...review.marks.keys()].filter((line) => !printed.has(line));
    try {
      localStorage.setItem(this.key, JSON.stringify({ name: name.value, lines, actions }));
    } catch {
      // The warning on leaving the page remains.
    }
  },
};

const name = element("input", { id: "review-name", maxLength: data.limits.name, autocomplete: "name" });
const comment = element("textarea", { id: "review-comment", maxLength: data.limits.comment, rows: 2 });
const picker = element("input", { id: "review-file", type: "file", hidden: true, onchange: () => attempt(load) });
const tally = element("p", { id: "review-tally" });
const message = element("p", { id: "review-message", role: "alert" });
const working = element("div", { id: "review-working" });
const trail = element("div", { id: "review-trail" });
const buttons = {
  back: button("back", () => select(visited.pop(), { isReturn: true })),
  previous: button("previous", () => select(items[Math.max(position() - 1, 0)])),
  next: button("next", () => select(items[Math.min(position() + 1, items.length - 1)])),
  due: button("due", selectNextDue),
  check: button("check", () => attempt(() => mark("check"))),
  query: button("query", () => attempt(() => mark("query"))),
  answer: button("answer", () => attempt(() => mark("answer"))),
  undo: button("undo", undo),
  save: button("save", save),
  load: button("load", () => picker.click()),
};
const toggle = button("toggle", () => show(panel.hidden));
const panel = element(
  "aside",
  { id: "review-panel", hidden: true, ariaLabel: words.toggle },
  element("label", {}, words.name, name),
  row(buttons.save, buttons.load, picker),
  tally,
  row(buttons.back, buttons.previous, buttons.next, buttons.due),
  element("label", {}, words.comment, comment),
  row(buttons.check, buttons.query, buttons.answer, buttons.undo),
  message,
  working,
  trail,
  element("p", { className: "review-small" }, words.no_signature),
);

function show(isOpen) {
  panel.hidden = !isOpen;
  toggle.ariaExpanded = String(isOpen);
  document.documentElement.classList.toggle("reviewing", isOpen);
  if (isOpen) draw();
}

const position = () => items.indexOf(current.members ? targets[current.members[0]] : current);

function select(target, { isReturn = false, scroll = true } = {}) {
  if (!target) return;
  if (target !== current) {
    if (!isReturn) visited.push(current);
    comment.value = "";
  }
  current = target;
  message.textContent = "";
  draw();
  if (scroll) target.places[0]?.scrollIntoView({ block: "center" });
}

function selectNextDue() {
  const ahead = [...items.slice(position() + 1), ...items.slice(0, position() + 1)];
  select(ahead.find((item) => ["open", "stale"].includes(review.state(item))) ?? current);
}

async function attempt(action) {
  message.textContent = "";
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    message.textContent = words[error.message];
  }
}

function mark(action) {
  if (!name.value.trim()) {
    name.focus();
    throw new Refusal("needs_name");
  }
  enter(review[action](current, name.value.trim(), comment.value.trim()));
  comment.value = "";
  if (action === "check") selectNextDue();
}

function enter(lines) {
  const fresh = lines.filter((line) => review.add(line));
  if (fresh.length) actions.push(fresh);
  store.write();
  draw();
}

function undo() {
  const lines = actions.pop().filter((line) => review.marks.has(line));
  const { key } = review.marks.get(lines[0]) ?? {};
  lines.forEach((line) => review.remove(line));
  store.write();
  select(targets.find((target) => keyOf(target) === key) ?? current);
}

function save() {
  const href = URL.createObjectURL(new Blob([review.text()], { type: "application/octet-stream" }));
  element("a", { href, download: data.file }).click();
  actions.length = 0;
  store.write();
  draw();
  message.textContent = words.saved;
}

async function load() {
  const text = await picker.files[0].text();
  picker.value = "";
  const lines = review.linesOf(text);
  const known = new Set(targets.map(keyOf));
  if (lines.length && !lines.some((line) => known.has(keyOf(readMark(line))))) throw new Refusal("foreign");
  enter(lines);
}

function draw() {
  const counts = { checked: 0, queried: 0, stale: 0, open: 0 };
  for (const target of targets) {
    const state = review.state(target);
    if (!target.members) counts[state] += 1;
    for (const { dataset, classList } of target.places) {
      if (dataset.review !== state) dataset.review = state;
      classList.toggle("review-current", target === current);
    }
  }
  tally.textContent = Object.entries(counts).map(([state, count]) => `${count} ${words[state]}`).join(", ");
  buttons.save.classList.toggle("review-unsaved", actions.length > 0);
  buttons.undo.disabled = !actions.length;
  buttons.back.disabled = !visited.length;
  buttons.answer.disabled = !review.openThreads(current).length;
  buttons.check.textContent = current.members ? `${words.check} (${current.members.length})` : words.check;
  drawWorking();
  drawTrail();
}

function drawWorking() {
  const said = (mark) => element("p", {}, element("b", {}, `${mark.by}, ${mark.time.slice(0, 10)}: `), spoken(mark));
  const spoken = (mark) => [words[mark.action], mark.comment].filter(Boolean).join(" – ");
  const threads = review.threads(current).flatMap(({ query, answers, closing }) => [query, ...answers, closing]);
  const checks = review.checks(current).filter((mark) => mark.comment || mark.subject === current.fingerprint);
  const state = review.state(current);
  working.replaceChildren(
    element("h2", {}, current.label),
    element("p", { id: "review-state", className: `review-${state}` }, `${SIGNS[state]} ${words[state]}`),
    element("p", {}, current.fingerprint === "removed" ? words.removed : (current.about ?? "")),
    ...(current.lines ?? []).map((line) => element("p", { className: "review-line" }, line)),
    ...[...threads.filter(Boolean), ...checks].map(said),
  );
}

function drawTrail() {
  const index = targets.indexOf(current);
  const lists = {
    uses: (current.uses ?? []).map((n) => targets[n]),
    users: targets.filter((target) => target.uses?.includes(index)),
    within: targets.filter((target) => target.members?.includes(index)),
    queries: targets.filter((target) => review.openThreads(target).length),
  };
  trail.replaceChildren(
    ...Object.entries(lists)
      .filter(([, listed]) => listed.length)
      .map(([key, listed]) =>
        element(
          "section",
          { id: `review-${key}` },
          element("h3", {}, `${words[key]} (${listed.length})`),
          ...listed.slice(0, MOST_LISTED).map(link),
        ),
      ),
  );
}

function link(target) {
  const state = review.state(target);
  const outcome = target.lines ? `${target.kind === "step" ? " =" : ":"} ${target.lines.at(-1)}` : "";
  const properties = { type: "button", title: target.about ?? "", onclick: () => select(target) };
  const sign = element("span", { className: `review-${state}`, title: words[state] }, SIGNS[state]);
  return element("button", properties, sign, ` ${target.label}${outcome}`);
}

function findPlaces() {
  const targetAt = new Map();
  const byKey = new Map(targets.map((target) => [keyOf(target), Object.assign(target, { places: [] })]));
  for (const kind of ["step", "check", "section", "calc"]) {
    for (const found of document.querySelectorAll(`[data-${kind}]`)) {
      const target = byKey.get(keyOf({ kind, id: found.dataset[kind] }));
      const place = kind === "calc" ? found.querySelector("h1") : found;
      if (!target || !place) continue;
      target.places.push(place);
      targetAt.set(place, target);
    }
  }
  return (start) => {
    let at = start;
    while (at && !targetAt.has(at)) at = at.parentElement;
    return targetAt.get(at);
  };
}

const targetAround = findPlaces();
document.addEventListener("click", (event) => {
  if (panel.hidden) return;
  const followed = event.target.closest("a[href^='#']");
  const start = followed ? document.getElementById(decodeURIComponent(followed.hash.slice(1))) : event.target;
  select(targetAround(start), { scroll: false });
});
addEventListener("beforeunload", (event) => actions.length && event.preventDefault());

const kept = store.read();
name.value = kept.name ?? "";
const restored = new Set((kept.lines ?? []).filter((line) => review.add(line)));
actions.push(...(kept.actions ?? []).filter((lines) => lines.every((line) => restored.has(line))));
document.head.append(element("style", {}, data.style));
document.body.append(toggle, panel);
show(review.marks.size > 0);
