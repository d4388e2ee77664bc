// Saves the layout in the browser, and says how to install it. The daemon writes no file.
import { boxText } from "./web_box.js";
import { $, element, setText } from "./web_dom.js";
import { layout } from "./web_preview.js";
import { chosen } from "./web_screens.js";

const forShell = word => /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

function save(name) {
	const text = boxText().replace(/([^\n])$/, "$1\n");
	const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));

	Object.assign(element("a"), { href, download: name }).click();
	setTimeout(() => URL.revokeObjectURL(href));
}

$("download").addEventListener("click", () => {
	// A file under /usr is a package's, and the next upgrade would replace it.
	const replacesOwn = chosen.layout !== "" && !chosen.layout.startsWith("/usr/");
	const path = replacesOwn ? chosen.layout : `/etc/glcdd/${chosen.name}.draw`;
	const name = path.split("/").pop();

	save(name);
	$("install-mistakes").hidden = !layout.errors;
	$("install-key").hidden = replacesOwn;
	setText($("install-first"), `Your browser has saved ${name}.` + (replacesOwn ? "" :
		` Put this line under [screen ${chosen.name}] in glcdd.conf:`));
	setText($("install-key"), `layout = ${path}`);
	setText($("install-commands"),
		`sudo install -m 644 ${forShell(name)} ${forShell(path)}\nsudo systemctl reload glcdd`);
	$("installing").showModal();
});
