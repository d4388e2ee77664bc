// Choosing, moving and resizing items on the panel, by pointer and by keyboard.
import { caretLine, caretMoved, goToLine, highlightLine, revealLine } from "./web_box.js";
import { $, element, setText } from "./web_dom.js";
import { canResize, moved, resized } from "./web_items.js";
import { changeItem, checked, currentItems } from "./web_preview.js";
import { clearBox, place, pointAt, stretchBox } from "./web_ruler.js";
import { chosen, hasLayout, opened, restated, showScreen } from "./web_screens.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

let chosenLine = 0, drag = null, placementShown = "";

const isOutOfSight = () => hasLayout(chosen) && !chosen.seen;

export const chosenItem = () => currentItems().find(item => item.line === chosenLine);

// The elements stay while they can, since a touch ends if the element under it is removed.
function drawItems() {
	const items = hasLayout(chosen) && chosen.seen ? currentItems() : [], list = $("items");
	const item = chosenItem();

	while (list.children.length > items.length)
		list.lastChild.remove();
	while (list.children.length < items.length)
		list.appendChild(element("div", "", "item")).append(element("div", "", "corner"));
	items.forEach((each, i) => {
		place(list.children[i], each.box);
		list.children[i].classList.toggle("chosen", each === item);
		list.children[i].firstChild.hidden = each !== item || !canResize(each);
	});
	highlightLine(item ? item.line : 0);
	setText($("chosen-item"), item ? `Line ${item.line}: ${item.command} at ` +
		`${item.box.x},${item.box.y}, ${item.box.width}×${item.box.height}` : "");
}

export function chooseLine(number) {
	chosenLine = number;
	drawItems();
	revealLine(number);
}

// The smallest, so that a frame round other items does not hide them. A near miss counts too.
function itemAt({ x, y }) {
	const area = ({ box }) => box.width * box.height;
	const within = slack => currentItems().filter(({ box }) =>
		x >= box.x - slack && x < box.x + box.width + slack &&
		y >= box.y - slack && y < box.y + box.height + slack)
		.sort((a, b) => area(a) - area(b) || b.line - a.line)[0];

	return within(0) || within(1);
}

function startDrag(event) {
	if (event.button !== 0 || !chosen)
		return;
	clearBox();
	if (isOutOfSight())
		return showScreen(chosen);

	const from = pointAt(event), resizes = event.target.matches(".corner");

	drag = { from, resizes, item: resizes ? chosenItem() : itemAt(from), hasMoved: false };
	chooseLine(drag.item ? drag.item.line : 0);
	$("dots").setPointerCapture(event.pointerId);
}

function goOnWithDrag(event) {
	if (!drag)
		return;

	const to = pointAt(event), across = to.x - drag.from.x, down = to.y - drag.from.y;

	drag.hasMoved = drag.hasMoved || across !== 0 || down !== 0;
	if (drag.hasMoved && drag.item)
		adjust(drag.item, drag.resizes, across, down, drag);
	else if (drag.hasMoved)
		stretchBox(drag.from, to);
}

function adjust(item, resizes, across, down, undoGroup) {
	changeItem((resizes ? resized : moved)(item, across, down, chosen), undoGroup);
	drawItems();
}

function chooseNeighbour(step) {
	const lines = currentItems().map(item => item.line), at = lines.indexOf(chosenLine);

	chooseLine(lines[((at < 0 && step < 0 ? 0 : at) + step + lines.length) % lines.length] || 0);
}

function takeKey(event) {
	const item = chosenItem();

	if (event.ctrlKey || event.metaKey || event.altKey)
		return;
	if (event.key === " ")
		chooseNeighbour(event.shiftKey ? -1 : 1);
	else if (item && event.key in ARROWS)
		adjust(item, event.shiftKey, ...ARROWS[event.key], `arrows ${item.line}`);
	else if (item && event.key === "Enter")
		goToLine(item.line);
	else if (item && event.key === "Escape")
		chooseLine(0);
	else
		return;
	event.preventDefault();
}

opened.on(() => {
	drag = null;
	chooseLine(0);
});
checked.on(drawItems);
restated.on(() => {
	const { name, seen, x, y, scale, width, height } = chosen;
	const placement = [name, seen, x, y, scale, width, height].join();

	$("show-screen").hidden = !isOutOfSight();
	setText($("show-screen"), `${name} does not show. Turn to it`);
	if (placementShown !== placement)
		drawItems();
	placementShown = placement;
});
caretMoved.on(() => {
	chosenLine = caretLine();
	drawItems();
});
$("show-screen").addEventListener("click", () => showScreen(chosen));
$("dots").addEventListener("pointerdown", startDrag);
$("dots").addEventListener("pointermove", goOnWithDrag);
$("dots").addEventListener("keydown", takeKey);
for (const type of ["pointerup", "pointercancel"])
	addEventListener(type, () => drag = null);
