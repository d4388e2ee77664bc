// Sends a layout to the daemon as it is edited, and keeps what the daemon says of its lines.
import { boxLines, boxText, edited, goToLine, markLines, replaceLine } from "./web_box.js";
import { $, button, element, oneAtATime, Signal } from "./web_dom.js";
import { makeItem, textOf } from "./web_items.js";
import { disconnected, fetchJson } from "./web_link.js";
import { chosen, hasLayout, isDraft, opened, pathOf, putLayoutBack, restated } from "./web_screens.js";

const PAUSE_MS = 50;

export const checked = new Signal();
export const layout = { items: [], values: [], errors: 0 };

// Opening a screen only asks about its text, since scripts may have drawn what shows.
let showsNext = false, isStale = false;

function noteFor(text, kind, marks) {
	const number = Number((text.match(/line (\d+): /) || [])[1]);

	if (!number)
		return element("div", `${kind}: ${text}`, kind);
	if (marks.get(number) !== "bad")
		marks.set(number, kind === "error" ? "bad" : kind);
	return button(`${kind}: ${text}`, `${kind} link`, () => goToLine(number));
}

function takeNotes(notes, wasShown) {
	const lines = boxLines(), marks = new Map();
	const all = kind => notes.filter(note => kind in note);
	const shown = ["error", "warning"].flatMap(kind =>
		all(kind).map(note => noteFor(note[kind], kind, marks)));

	layout.items = all("item").map(note => makeItem(note, lines[note.line - 1]));
	layout.values = all("value").map(note => note.value);
	layout.errors = all("error").length;
	if (!wasShown && !layout.errors && isDraft() && $("previewing").checked)
		shown.push(button("This is your draft. Edit it, or click here, to show it.", "link", show));
	$("notes").replaceChildren(...shown);
	markLines(marks);
	checked.fire();
}

const check = oneAtATime(async () => {
	const screen = chosen, text = boxText(), shows = showsNext;
	let notes;

	if (!hasLayout(screen))
		return;
	showsNext = false;
	try {
		notes = await fetchJson(`${pathOf(screen, "preview")}?show=${shows ? "yes" : "no"}`,
			{ method: "POST", body: text });
	} catch (error) {
		notes = [{ error: error.message }];
	}
	if (screen.name === chosen.name && text === boxText())
		takeNotes(notes, shows);
}, PAUSE_MS);

function show() {
	showsNext = true;
	check();
}

// The items whose lines have not been typed in since the daemon last saw them.
export function currentItems() {
	const lines = boxLines();

	return layout.items.filter(item => lines[item.line - 1] === textOf(item));
}

export function changeItem(item, undoGroup) {
	layout.items = layout.items.map(each => each.line === item.line ? item : each);
	replaceLine(item.line, textOf(item), undoGroup);
}

opened.on(() => {
	showsNext = isStale = false;
	takeNotes([], true);
	check();
});
edited.on(() => {
	if (!hasLayout(chosen))
		markLines(new Map());
	showsNext = showsNext || $("previewing").checked;
	check();
});
disconnected.on(() => isStale = true);
restated.on(() => {
	if (isStale)
		check();
	isStale = false;
});
$("previewing").addEventListener("change", () => $("previewing").checked && isDraft() && show());
$("put-back").addEventListener("click", () => {
	putLayoutBack();
	show();
});
