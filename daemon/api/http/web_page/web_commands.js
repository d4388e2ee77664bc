// Send: what it sends to each kind of screen, and the replies.
import { boxText, goToLine, openText, replaceText } from "./web_box.js";
import { $, fromBase64, log, setText } from "./web_dom.js";
import { disconnected, ignored, post, replied, tab, updated } from "./web_link.js";
import { chosen, hasLayout, opened, showScreen } from "./web_screens.js";

const MAX_BYTES = 16 * 1024;
const ESCAPES = String.raw`\ddd is a byte in decimal; \xHH, \r, \n, \e and \\ work too.`;
const BYTES = {
	encode: text => text.replaceAll("\n", ""),
	hint: `${ESCAPES} Line breaks are not sent.`,
	example: () => ["Hello"],
};
const CFA = {
	...BYTES,
	example: ({ width }) => [
		String.raw`\004Hello, world`,
		String.raw`\018\000\060\000\0${Math.floor(width / 6) - 1}\070\001`,
	],
};
const SETS = {
	draw: {
		plain: true,
		encode: text => `${text}\n`,
		hint: "set and alert act only on Send.",
		example: () => [],
	},
	term: {
		encode: text => text.replaceAll("\n", "\r\n"),
		hint: ESCAPES,
		example: () => [String.raw`\e[7m Hello \e[m`, String.raw`\e[1m21.5 °C\e[m`],
	},
	lcdproc: {
		plain: true,
		encode: text => `${text}\n`,
		hint: "One command a line. The screens that you add go when this page is closed.",
		example: () => ["hello", "screen_add s", "widget_add s t title", "widget_set s t Hello",
			"widget_add s p pbar", "widget_set s p 1 2 16 700"],
	},
	cfa634: CFA,
	cfa632: CFA,
	gdisp31: {
		...BYTES,
		example: () => [String.raw`B\000\000\000\255\127`,
			String.raw`p\001\001t\005Hello`, String.raw`Q\254\001\000\128\064`],
	},
	cy327: {
		...BYTES,
		example: () => [String.raw`\003W 2,1,20,3\r`,
			String.raw`\004Hello, world`, String.raw`\003? 0\r\004`],
	},
};

// The box's connection: its screen, and how many lines it had before the last send and after it.
let sentTo = null, linesBefore = 0, linesSent = 0, partOfLine = "";
const setOf = screen => SETS[screen.commands] || BYTES;
const exampleFor = screen => setOf(screen).example(screen).join("\n");

function forgetBoxConnection() {
	sentTo = null;
	tab.holdsState = false;
	linesBefore = linesSent = 0;
	partOfLine = "";
}

function describeScreen(hasDraft) {
	if (!hasDraft && !hasLayout(chosen))
		openText(exampleFor(chosen));
	$("text").placeholder = hasLayout(chosen) ? "Add an item from the list above,\nor type a layout." : "";
	$("port").hidden = !("pins" in chosen);
	setText($("hint"), `${setOf(chosen).hint} See man glcdd-${chosen.commands.replace("632", "634")}.`);
}

function sendCommands() {
	if (!chosen || !tab.id)
		return log("Not connected, so nothing was sent.", "error");

	const screen = chosen, set = setOf(screen), text = boxText();
	const lines = text.trim().split("\n"), body = new TextEncoder().encode(set.encode(text));
	const count = text.split("\n").length;

	if (body.length > MAX_BYTES)
		return log(`That is ${body.length} bytes, and the box takes ${MAX_BYTES}.`, "error");
	for (const line of $("log").children)
		line.classList.add("old");
	log(`${screen.name} < ${lines[0].slice(0, 60)}${lines[1] || lines[0][60] ? " …" : ""}`, "quiet");
	if (!screen.shown)
		log("That screen does not show. Click here to turn to it.", "", () => showScreen(screen));
	if (sentTo && sentTo.name !== screen.name)
		forgetBoxConnection();
	sentTo = screen;
	tab.holdsState = true;
	linesBefore = linesSent;
	linesSent += count;
	post("send", {
		screen: screen.name,
		port: "pins" in screen && $("bus").checked ? "bus" : "",
		escapes: set.plain ? "" : "on",
	}, body).then(sent => {
		if (!sent && sentTo === screen)
			linesSent -= count;
	});
}

// As the box would take it.
function escapeByte(byte) {
	return { 10: "\\n", 13: "\\r", 27: "\\e", 92: "\\\\" }[byte] ||
		(byte >= 32 && byte < 127 ? String.fromCharCode(byte) : `\\${`${byte}`.padStart(3, 0)}`);
}

// `draw` counts lines from the start of the connection, and a person from the top of the box.
function showError(text) {
	const [, counted, why] = text.match(/^error: line (\d+): (.*)/) || [];
	const number = counted - linesBefore;

	if (!(number > 0))
		return log(text, "error");
	log(`error: line ${number}: ${why}`, "error", () => goToLine(number));
}

const utf8 = new TextDecoder();

function showReply(bytes) {
	if (!setOf(sentTo || chosen).plain)
		return log(Array.from(bytes, escapeByte).join(""));

	const lines = (partOfLine + utf8.decode(bytes, { stream: true })).split("\n");

	partOfLine = lines.pop();
	for (const line of lines)
		(line.startsWith("error:") ? showError : log)(line);
}

opened.on(describeScreen);
disconnected.on(forgetBoxConnection);
updated.on(({ status }) => {
	if (sentTo && !status.screens.some(({ name, commands }) =>
		name === sentTo.name && commands === sentTo.commands))
		forgetBoxConnection();
});
replied.on(bytes => showReply(fromBase64(bytes)));
// The sets of plain text reply with the same words.
ignored.on(text => setOf(sentTo || chosen).plain || log(`ignored: ${text}`, "error"));
$("send").addEventListener("click", sendCommands);
$("example").addEventListener("click", () => chosen && replaceText(exampleFor(chosen)));
$("text").addEventListener("keydown", event => {
	if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
		event.preventDefault();
		sendCommands();
	}
});
