// The box of commands: its lines, their marks, and undo.
//
// The browser's own undo works only on edits that are typed with the box in focus. A drag on the
// panel would then open a phone's keyboard, and be undone a pixel at a time. So the box has its own.
import { $, clamp, element, Signal } from "./web_dom.js";

const MAX_STEPS = 200, PAUSE_MS = 800;

export const edited = new Signal(), caretMoved = new Signal();

const box = $("text");
let current = "", undone = [], done = [], lastGroup = null, lastEditMs = 0;
let marks = new Map(), chosenLine = 0;

export const boxText = () => box.value;
export const boxLines = () => box.value.split("\n");
export const caretLine = () => box.value.slice(0, box.selectionStart).split("\n").length;

const startOfLine = number =>
	boxLines().slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);

function drawNumbers() {
	$("numbers").replaceChildren(...boxLines().map((_, i) =>
		element("div", i + 1, marks.get(i + 1) || (i + 1 === chosenLine ? "chosen" : ""))));
	$("numbers").scrollTop = box.scrollTop;
	$("undo").disabled = !done.length;
	$("redo").disabled = !undone.length;
}

// A Map from a line's number to "bad" or "warning".
export function markLines(newMarks) {
	marks = newMarks;
	drawNumbers();
}

export function highlightLine(number) {
	if (number === chosenLine)
		return;
	chosenLine = number;
	drawNumbers();
}

// Another screen's text, which is no edit.
export function openText(text) {
	box.value = current = text;
	box.setSelectionRange(text.length, text.length);
	done = [];
	undone = [];
	lastGroup = null;
	markLines(new Map());
}

function announce() {
	current = box.value;
	drawNumbers();
	edited.fire();
}

// Edits of one `group` are undone together: those of a drag, or a run of keys with no pause.
function noteEdit(group) {
	const isRun = typeof group !== "string" || Date.now() - lastEditMs < PAUSE_MS;

	if (box.value === current)
		return;
	if (!group || group !== lastGroup || !isRun)
		done = [...done.slice(1 - MAX_STEPS), current];
	undone = [];
	lastGroup = group;
	lastEditMs = Date.now();
	announce();
}

function step(from, to) {
	if (!from.length)
		return;

	const text = from.pop();
	let same = 0;

	while (same < text.length && text[text.length - 1 - same] === current[current.length - 1 - same])
		same++;
	to.push(current);
	box.value = text;
	box.setSelectionRange(text.length - same, text.length - same);
	lastGroup = null;
	announce();
}

export function replaceText(text) {
	box.value = text;
	noteEdit(null);
}

export function replaceLine(number, text, group = null) {
	const start = startOfLine(number);

	box.setRangeText(text, start, start + boxLines()[number - 1].length, "start");
	noteEdit(group);
}

export function typeText(text) {
	box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
	box.focus();
	noteEdit(null);
}

// Returns the new line's number.
export function appendLine(text) {
	const before = box.value.replace(/([^\n])$/, "$1\n");

	replaceText(`${before}${text}\n`);
	return before.split("\n").length;
}

function scrollToLine(number) {
	const row = $("numbers").children[number - 1], margin = row.offsetHeight;

	box.scrollTop = clamp(box.scrollTop, row.offsetTop + 2 * margin - box.clientHeight,
		row.offsetTop - margin);
}

export function revealLine(number) {
	const start = startOfLine(number), line = boxLines()[number - 1];

	if (line === undefined)
		return;
	box.setSelectionRange(start, start + line.length);
	scrollToLine(number);
}

export function goToLine(number) {
	revealLine(number);
	box.focus();
}

box.addEventListener("input", () => noteEdit("typing"));
box.addEventListener("scroll", () => $("numbers").scrollTop = box.scrollTop);
// A message below the box makes it lower, which must not hide the line that is being typed.
new ResizeObserver(() => document.activeElement === box && scrollToLine(caretLine())).observe(box);
for (const type of ["click", "keyup"])
	box.addEventListener(type, () => caretMoved.fire());
drawNumbers();
$("undo").addEventListener("click", () => step(done, undone));
$("redo").addEventListener("click", () => step(undone, done));
document.addEventListener("keydown", event => {
	const key = event.key.toLowerCase(), isInOtherField = event.target !== box &&
		event.target.matches("textarea, input[type=text]");

	if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key) || isInOtherField)
		return;
	event.preventDefault();
	$(key === "y" || event.shiftKey ? "redo" : "undo").click();
});
