// Places on the panel as the chosen screen counts them, and the box that a drag marks out.
import { typeText } from "./web_box.js";
import { $, clamp, setText } from "./web_dom.js";
import { panelSize } from "./web_panel.js";
import { chosen, opened } from "./web_screens.js";

let box = null;

export function pointAt({ clientX, clientY }) {
	const { left, top, width } = $("dots").getBoundingClientRect();
	const dotsAPixel = panelSize().width / width;

	return {
		x: Math.floor(((clientX - left) * dotsAPixel - chosen.x) / chosen.scale),
		y: Math.floor(((clientY - top) * dotsAPixel - chosen.y) / chosen.scale),
	};
}

const nearestOnScreen = ({ x, y }) =>
	({ x: clamp(x, 0, chosen.width - 1), y: clamp(y, 0, chosen.height - 1) });

// Lays an element over that part of the screen, cut to the screen's edges.
export function place(mark, { x, y, width = 1, height = 1 }) {
	const first = nearestOnScreen({ x, y }), last = nearestOnScreen({ x: x + width - 1, y: y + height - 1 });
	const across = dots => `${100 * dots / panelSize().width}%`;
	const down = dots => `${100 * dots / panelSize().height}%`;

	mark.hidden = false;
	Object.assign(mark.style, {
		left: across(chosen.x + first.x * chosen.scale),
		top: down(chosen.y + first.y * chosen.scale),
		width: across((last.x - first.x + 1) * chosen.scale),
		height: down((last.y - first.y + 1) * chosen.scale),
	});
}

const boxWords = () => `${box.x} ${box.y} ${box.width} ${box.height}`;

export function clearBox() {
	box = null;
	$("box").hidden = $("insert").hidden = true;
}

export function stretchBox(from, to) {
	const a = nearestOnScreen(from), b = nearestOnScreen(to);

	box = {
		x: Math.min(a.x, b.x), width: Math.abs(a.x - b.x) + 1,
		y: Math.min(a.y, b.y), height: Math.abs(a.y - b.y) + 1,
	};
	place($("box"), box);
	$("insert").hidden = false;
	setText($("insert"), `Insert ${boxWords()}`);
}

function followPointer(event) {
	if (!chosen)
		return;

	const point = pointAt(event), near = nearestOnScreen(point);
	const isOn = near.x === point.x && near.y === point.y;

	setText($("where"), isOn ? `x ${point.x}, y ${point.y}` : `outside ${chosen.name}`);
	place($("dot"), near);
	$("dot").hidden = !isOn;
}

opened.on(clearBox);
for (const type of ["pointerdown", "pointermove"])
	$("dots").addEventListener(type, followPointer);
$("dots").addEventListener("pointerleave", event => {
	if (event.pointerType === "touch")
		return;
	$("dot").hidden = true;
	setText($("where"), "");
});
$("insert").addEventListener("click", () => {
	typeText(boxWords());
	clearBox();
});
