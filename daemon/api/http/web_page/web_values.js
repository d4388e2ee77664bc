// The values, each in a box that changes it. Those that the layout names come first, known or not.
import { $, button, element, oneAtATime, onSubmit, setText } from "./web_dom.js";
import { fetchJson, fetchText, post, request, tab, updated } from "./web_link.js";
import { checked, layout } from "./web_preview.js";

const REFRESH_MS = 200, LONGEST_IN_BOX = 2048, MAX_OUTLINE_LINES = 3000;

// Both are by the name in small letters, since any letter case finds a value.
let values = new Map();
const rows = new Map();
let versionShown = "";

const pathOf = name => `values/${encodeURIComponent(name)}`;
// The daemon drops one final line end.
const setValue = (name, text) => post(pathOf(name), {}, `${text}\n`);

// A line for each plain thing in JSON, with its path as a formula would write it.
function outline(path, thing) {
	const step = key => Array.isArray(thing) ? `[${Number(key) + 1}]` :
		/^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
	const children = thing && typeof thing === "object" ? Object.entries(thing) : [];

	return children.length ? children.flatMap(([key, child]) => outline(path + step(key), child)) :
		[`${path} = ${JSON.stringify(thing)}`];
}

function readable(name, text) {
	try {
		const lines = outline(/^\w+$/.test(name) ? name : `value("${name}")`, JSON.parse(text));

		return lines.length > MAX_OUTLINE_LINES ? text : lines.join("\n");
	} catch (error) {
		return text;
	}
}

async function showWhole({ name, details }) {
	if (!details.open || details.hidden)
		return;
	try {
		setText(details.lastChild, readable(name, await fetchText(pathOf(name))));
	} catch (error) {
		setText(details.lastChild, error.message);
	}
}

function makeBox(name) {
	const box = Object.assign(element("textarea"), { name, id: `value ${name}`, rows: 1, spellcheck: false });
	const commit = async () => {
		if (!box.classList.contains("edited"))
			return;
		box.classList.remove("edited");
		if (!await setValue(name, box.value))
			box.classList.add("edited");
	};

	box.addEventListener("input", () => box.classList.add("edited"));
	box.addEventListener("blur", commit);
	box.addEventListener("keydown", event => {
		if (event.key === "Escape") {
			box.classList.remove("edited");
			showValues();
		} else if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
			event.preventDefault();
			commit();
		}
	});
	return box;
}

function makeRow(name) {
	const row = {
		name, node: element("div", "", "value"), box: makeBox(name),
		forget: button("×", "", () => request("DELETE", pathOf(name))),
		why: element("div", "", "why warning"), details: element("details"),
	};

	row.forget.title = row.forget.ariaLabel = `Forget ${name}`;
	row.details.append(element("summary"), Object.assign(element("pre"), { tabIndex: 0 }));
	row.details.addEventListener("toggle", () => showWhole(row));
	row.node.append(Object.assign(element("label", name), { htmlFor: row.box.id }), row.box,
		row.forget, row.why, row.details);
	return row;
}

function fillRow({ node, box, forget, why, details }, value, isNamed) {
	const isKnown = "text" in value, isLong = value.length > LONGEST_IN_BOX;
	const text = isKnown && !isLong ? value.text : "";

	if (!box.classList.contains("edited") && box.value !== text)
		box.value = text;
	box.placeholder = isLong ? "too long for this box" : value.expired ? "expired" : isKnown ? "" : "unknown";
	box.readOnly = Boolean(value.formula);
	box.title = value.formula ? "The result of a formula" : "";
	forget.disabled = !value.name;
	node.classList.toggle("formula", Boolean(value.formula));
	node.classList.toggle("named", isNamed);
	setText(why, value.why || "");
	details.hidden = !isLong && !/^\s*(\{\s*"|\[\s*[[{"])|\n./.test(text);
	setText(details.firstChild, `Read all ${value.length} bytes`);
}

// Rows move only if they must, so that the one being typed in keeps its focus and its text.
function showValues() {
	const named = new Map(layout.values.map(name => [name.toLowerCase(), name]));
	const keys = new Set([...named.keys(), ...values.keys()]);

	for (const [key, { node, box }] of rows) {
		if (!keys.has(key) && !box.classList.contains("edited")) {
			rows.delete(key);
			node.remove();
		}
	}
	[...keys].forEach((key, i) => {
		const value = values.get(key) || {}, present = $("values").children[i] || null;

		if (!rows.has(key))
			rows.set(key, makeRow(value.name || named.get(key)));
		if (rows.get(key).node !== present)
			$("values").insertBefore(rows.get(key).node, present);
		fillRow(rows.get(key), value, named.has(key));
	});
}

const refresh = oneAtATime(async () => {
	try {
		const list = await fetchJson(`value-details?cut=${LONGEST_IN_BOX}`);

		values = new Map(list.map(value => [value.name.toLowerCase(), value]));
	} catch (error) {
		versionShown = ""; // the next update tries again
		return;
	}
	showValues();
	await Promise.all([...rows.values()].map(showWhole));
}, REFRESH_MS);

updated.on(update => {
	const version = `${tab.id} ${update.values_version}`;

	if (version !== versionShown)
		refresh();
	versionShown = version;
});
checked.on(showValues);
onSubmit($("adding"), async () => {
	if (await setValue($("new-name").value.trim(), $("new-value").value))
		$("adding").reset();
});
