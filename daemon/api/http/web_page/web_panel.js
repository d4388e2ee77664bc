// What the page shows of the daemon: the glass, the overlay and the counters.
import { $, element, fromBase64, setText } from "./web_dom.js";
import { updated } from "./web_link.js";

const LIT = [195, 216, 80], UNLIT = [112, 124, 98];
const DARK_DOT = [23, 40, 15, 255], LIGHT_DOT = [23, 40, 15, 14];
const SENT_DOT = [255, 40, 70, 125], NO_DOT = [0, 0, 0, 0];
const LARGEST_DOT = 7; // CSS pixels

const lcd = { glass: null, sent: null, rotate: 0, updates: -1 };
const scratch = document.createElement("canvas");

// In dots, as the panel is mounted.
export const panelSize = () => ({ width: scratch.width, height: scratch.height });

// One pixel a dot, with the panel turned as `rotate` says it is mounted.
function paintUpright(canvas, { width, height, bits }, set, clear) {
	const sideways = lcd.rotate % 180 !== 0, stride = (width + 7) >> 3;
	const image = sideways ? new ImageData(height, width) : new ImageData(width, height);
	const pixels = new Uint32Array(image.data.buffer);
	const colours = new Uint32Array(Uint8Array.of(...clear, ...set).buffer);
	const place = {
		0: (x, y) => y * width + x,
		90: (x, y) => (width - 1 - x) * height + y,
		180: (x, y) => (height - y) * width - 1 - x,
		270: (x, y) => (x + 1) * height - 1 - y,
	}[lcd.rotate];

	for (let y = 0; y < height; y++)
		for (let x = 0; x < width; x++)
			pixels[place(x, y)] = colours[bits[y * stride + (x >> 3)] >> (7 - (x & 7)) & 1];
	canvas.width = image.width;
	canvas.height = image.height;
	canvas.getContext("2d").putImageData(image, 0, 0);
}

// How many of the device's pixels there are for a dot.
function roomForDot(columns, rows) {
	const edge = $("bezel").offsetWidth - $("dots").offsetWidth;

	return devicePixelRatio * Math.min(($("stage").clientWidth - edge) / columns,
		Math.max(innerHeight * 0.55, 384) / rows, LARGEST_DOT);
}

function drawGlass() {
	if (!lcd.glass)
		return;
	paintUpright(scratch, lcd.glass, DARK_DOT, LIGHT_DOT);

	const canvas = $("glass"), pen = canvas.getContext("2d");
	const room = roomForDot(scratch.width, scratch.height), dot = Math.max(1, Math.floor(room));
	// A grid shimmers unless its dots are whole pixels, but a phone has no width to spare.
	const shownDot = devicePixelRatio >= 2 && dot < 4 ? room : dot;
	const gap = dot < 3 ? 0 : Math.max(1, Math.round(dot / 8));

	$("stage").classList.toggle("wide", scratch.width >= 1.5 * scratch.height);
	canvas.width = scratch.width * dot;
	canvas.height = scratch.height * dot;
	$("dots").style.width = `${scratch.width * shownDot / devicePixelRatio}px`;
	pen.imageSmoothingEnabled = false;
	pen.drawImage(scratch, 0, 0, canvas.width, canvas.height);
	pen.globalCompositeOperation = "destination-out";
	pen.globalAlpha = dot < 5 ? 0.4 : 0.6;
	for (let x = dot - gap; x < canvas.width; x += dot)
		pen.fillRect(x, 0, gap, canvas.height);
	for (let y = dot - gap; y < canvas.height; y += dot)
		pen.fillRect(0, y, canvas.width, gap);
}

function drawSent() {
	const shown = $("overlay").checked && lcd.sent;
	let dots = 0;

	$("sent").hidden = !shown;
	if (!shown)
		return setText($("share"), "");
	paintUpright($("sent"), lcd.sent, SENT_DOT, NO_DOT);
	for (let byte of lcd.sent.bits)
		for (; byte; byte &= byte - 1)
			dots++;
	setText($("share"),
		`${(100 * dots / lcd.sent.width / lcd.sent.height).toFixed(1)}% of the panel`);
}

// An update that takes the bus a while comes in parts, under one count of updates.
function addSent(sent, updates) {
	if (updates === lcd.updates && lcd.sent && lcd.sent.bits.length === sent.bits.length)
		sent.bits = sent.bits.map((byte, i) => byte | lcd.sent.bits[i]);
	Object.assign(lcd, { sent, updates });
}

function showCounters({ panel, screens, inputs, backlight, beeps }) {
	const number = value => value.toLocaleString("en");
	const cells = [
		["Updates", number(panel.updates)],
		["Bus writes", number(panel.writes)],
		["Bus reads", number(panel.reads)],
		["GPIO calls", number(panel.gpio_calls)],
		["Controller time", `${number(Math.round(panel.controller_us / 100) / 10)} ms`],
		["Hardware scrolls", number(panel.scrolls)],
		["Faults", number(panel.faults)],
		["Ignored commands", number(screens.reduce((sum, screen) => sum + screen.ignored, 0))],
		["Backlight", `${backlight}%`],
		["Beeps", number(beeps)],
		...inputs.map(input => [`${input.kind} ${input.name}`, `${number(input.bytes_in)} bytes`]),
	].flat();
	const list = $("counters");

	if (list.children.length !== cells.length)
		list.replaceChildren(...cells.map((_, i) => element(i % 2 ? "dd" : "dt", "")));
	cells.forEach((text, i) => setText(list.children[i], text));
}

function showPanel({ status, glass, sent }) {
	const { panel, backlight } = status;
	const decode = picture => ({ ...picture, bits: fromBase64(picture.bits) });
	const light = LIT.map((lit, i) => Math.round(UNLIT[i] + (lit - UNLIT[i]) * backlight / 100));
	const turned = lcd.rotate !== panel.rotate;

	lcd.rotate = panel.rotate;
	if (glass && lcd.glass && (glass.width !== lcd.glass.width || glass.height !== lcd.glass.height))
		lcd.sent = null;
	if (glass)
		lcd.glass = decode(glass);
	if (sent)
		addSent(decode(sent), panel.updates);
	if (glass || turned)
		drawGlass();
	if (glass || turned || sent)
		drawSent();
	$("lcd").style.backgroundColor = `rgb(${light})`;
	setText($("panel"), `${panel.controller.toUpperCase()} ${panel.width}×${panel.height}` +
		(panel.bus === "sim" ? ", simulated" : ""));
	setText($("problem"), panel.working ? "" : "The panel does not answer; see the daemon's log.");
	showCounters(status);
}

updated.on(showPanel);
$("overlay").addEventListener("change", drawSent);
addEventListener("resize", drawGlass);
