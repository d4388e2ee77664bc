// Adds an item from the daemon's list, or an icon that was found by a word.
import { appendLine, boxText, replaceLine } from "./web_box.js";
import { $, button, element, log, oneAtATime, setText } from "./web_dom.js";
import { textOf } from "./web_items.js";
import { addressOf, fetchJson } from "./web_link.js";
import { chosen, hasLayout, opened, pathOf } from "./web_screens.js";
import { chooseLine, chosenItem } from "./web_stage.js";

const PAUSE_MS = 150;

let samples = [], isByKeyboard = false;

function showSamples(list) {
	samples = list;
	$("add").replaceChildren(element("option", "Add item…"),
		...samples.map(({ command, summary }) => element("option", `${command}: ${summary}`)));
}

function listSamples() {
	if (hasLayout(chosen) && !samples.length)
		fetchJson(pathOf(chosen, "samples")).then(showSamples,
			error => log(`The items could not be listed: ${error.message}`, "error"));
}

function freshName(command) {
	let number = 1;

	while (boxText().toLowerCase().includes(`${command}${number}`))
		number++;
	return `${command}${number}`;
}

function addLine(command, line) {
	chooseLine(appendLine(line.replaceAll("NAME", freshName(command))));
	$("dots").focus();
}

function addSample() {
	const sample = samples[$("add").selectedIndex - 1];

	$("add").selectedIndex = 0;
	if (sample)
		addLine(sample.command, sample.line);
}

// An icon's name is what follows its last number. It replaces that of a chosen icon.
function useIcon(name) {
	const item = chosenItem(), sample = samples.find(each => each.command === "icon");

	$("icon-finder").close();
	if (item && item.command === "icon")
		replaceLine(item.line, `${textOf({ parts: item.parts.slice(0, -1) })} ${name}`);
	else if (sample)
		addLine("icon", sample.line.replace(/\S+$/, name));
}

function iconButton(name) {
	const choice = button("", "", () => useIcon(name));
	const src = addressOf(`${pathOf(chosen, "icon.png")}?${new URLSearchParams({ name })}`);

	choice.append(Object.assign(element("img"), { loading: "lazy", src, alt: "" }), name);
	return choice;
}

const findIcons = oneAtATime(async () => {
	const query = new URLSearchParams({ words: $("icon-words").value });

	try {
		const { names, count } = await fetchJson(`${pathOf(chosen, "icons")}?${query}`);

		$("icons").replaceChildren(...names.map(iconButton));
		setText($("icon-count"), count > names.length ? `The first ${names.length} of ${count}.` :
			count ? `${count} found.` : "None has that in its name. Try a shorter word, in English.");
	} catch (error) {
		setText($("icon-count"), error.message);
	}
}, PAUSE_MS);

opened.on(listSamples);
// On a closed list, each arrow key is a change. Those only browse, and Enter adds.
$("add").addEventListener("keydown", event => {
	isByKeyboard = true;
	setTimeout(() => isByKeyboard = false, PAUSE_MS);
	if (event.key === "Enter" && $("add").selectedIndex > 0) {
		event.preventDefault();
		addSample();
	}
});
$("add").addEventListener("change", () => isByKeyboard || addSample());
$("icon-words").addEventListener("input", findIcons);
$("find-icon").addEventListener("click", () => {
	$("icon-finder").showModal();
	findIcons();
});
