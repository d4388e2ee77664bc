// An item is a line with a box on the screen. The daemon says where in the line its numbers are,
// so the page can move it without knowing the language.
import { clamp } from "./web_dom.js";

const GROWING = ["width", "height", "size", "radius"];

// `parts` is the line cut up: each is { text }, and a number also has its `role`.
export function makeItem({ item: command, line, box: [x, y, width, height], numbers }, text) {
	const bytes = new TextEncoder().encode(text), parts = [];
	const cut = (start, end) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.slice(start, end));
	let at = 0;

	for (const [role, start, length] of [...numbers].sort((a, b) => a[1] - b[1])) {
		parts.push({ text: cut(at, start) }, { text: cut(start, start + length), role });
		at = start + length;
	}
	parts.push({ text: cut(at) });
	return { command, line, box: { x, y, width, height }, parts };
}

export const textOf = item => item.parts.map(part => part.text).join("");
export const canResize = item => item.parts.some(part => GROWING.includes(part.role));

const hasRole = (item, role) => item.parts.some(part => part.role === role);

// `steps` has what to add to the numbers of each role.
function change(item, steps, box) {
	const add = ({ text, role }) =>
		({ role, text: steps[role] ? `${Number((Number(text) + steps[role]).toFixed(6))}` : text });

	return { ...item, box, parts: item.parts.map(add) };
}

// Some of it stays on the screen, so that it can be found again.
export function moved(item, across, down, screen) {
	const { box } = item;
	const step = (wanted, start, length, room) =>
		clamp(wanted, Math.min(0, 1 - length - start), Math.max(0, room - 1 - start));
	const x = hasRole(item, "x") ? step(across, box.x, box.width, screen.width) : 0;
	const y = hasRole(item, "y") ? step(down, box.y, box.height, screen.height) : 0;

	return change(item, { x, y }, { ...box, x: box.x + x, y: box.y + y });
}

export function resized(item, across, down) {
	const { box } = item, larger = Math.abs(across) > Math.abs(down) ? across : down;
	const wanted = { width: across, height: down, size: larger, radius: larger }, steps = {};

	for (const role of GROWING) {
		const part = item.parts.find(each => each.role === role);

		steps[role] = part ? Math.max(wanted[role], Math.min(0, 1 - Number(part.text))) : 0;
	}

	const both = steps.size + 2 * steps.radius;

	return change(item, steps, {
		x: box.x - steps.radius, width: box.width + steps.width + both,
		y: box.y - steps.radius, height: box.height + steps.height + both,
	});
}
