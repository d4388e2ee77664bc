// Which screen the box is for, that screen's own layout, and the drafts that survive a refresh.
import { boxText, edited, openText, replaceText } from "./web_box.js";
import { $, element, log, Signal } from "./web_dom.js";
import { fetchText, post, updated } from "./web_link.js";

// `opened` fires once the box has the chosen screen's text; `restated`, at each update of it.
export const opened = new Signal(), restated = new Signal();
// The screen as the status has it. It is null until its text is in the box.
export let chosen = null;

let screens = [], labelsShown = "", ownLayout = "", wanted = "";

export const hasLayout = screen => Boolean(screen) && "layout" in screen;
export const pathOf = (screen, part) => `screens/${encodeURIComponent(screen.name)}/${part}`;
export const showScreen = screen => post(pathOf(screen, "show"));
export const isDraft = () => boxText() !== ownLayout;
export const putLayoutBack = () => replaceText(ownLayout);

const draftKey = screen => `draft ${screen.name} ${screen.commands}`;
const selected = () => screens[$("screen").selectedIndex];

// A browser may forbid storage. The drafts then last as long as the page.
const memory = new Map();

function recall(key) {
	try {
		return memory.has(key) ? memory.get(key) : localStorage.getItem(key);
	} catch (error) {
		return null;
	}
}

function remember(key, text) {
	memory.set(key, text);
	try {
		text === null ? localStorage.removeItem(key) : localStorage.setItem(key, text);
	} catch (error) {
		// `memory` has it.
	}
}

const saveDraft = () => chosen && remember(draftKey(chosen), isDraft() ? boxText() : null);

function open(layout) {
	const draft = recall(draftKey(selected()));

	chosen = selected();
	ownLayout = layout;
	openText(draft === null ? layout : draft);
	saveDraft();
	document.body.classList.toggle("has-layout", hasLayout(chosen));
	opened.fire(draft !== null);
	restated.fire();
}

// Also after a reload has changed the layout, which replaces the text unless that is a draft.
function openSelected() {
	const screen = selected(), version = `${draftKey(screen)} ${screen.layout_checksum}`;

	if (version === wanted)
		return;
	wanted = version;
	if (!hasLayout(screen))
		return open("");
	fetchText(pathOf(screen, "layout")).then(layout => version === wanted && open(layout), error => {
		wanted = ""; // the next update tries again
		log(`The layout could not be opened: ${error.message}`, "error");
	});
}

function showScreens({ status }) {
	const labels = status.screens.map(screen =>
		`${screen.name} (${screen.commands}, ${screen.width}×${screen.height})`);
	const last = chosen ? chosen.name : recall("screen");
	const preferred = [screen => screen.name === last, screen => screen.name === status.page,
		screen => hasLayout(screen) && screen.seen, hasLayout, () => true];

	screens = status.screens;
	if (labelsShown !== labels.join()) {
		labelsShown = labels.join();
		$("screen").replaceChildren(...labels.map(label => element("option", label)));
		$("screen").selectedIndex = preferred.map(test => screens.findIndex(test)).find(i => i >= 0);
	}
	if (chosen && selected() && draftKey(selected()) === draftKey(chosen)) {
		chosen = selected();
		restated.fire();
	}
	if (selected())
		openSelected();
}

updated.on(showScreens);
edited.on(saveDraft);
$("screen").addEventListener("change", () => {
	remember("screen", selected().name);
	if (hasLayout(selected()))
		showScreen(selected());
	openSelected();
});
