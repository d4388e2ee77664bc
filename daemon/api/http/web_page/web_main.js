// Each of these scripts sets up its part of the page when it is loaded.
import "./web_adding.js";
import "./web_commands.js";
import "./web_controls.js";
import "./web_download.js";
import "./web_stage.js";
import "./web_values.js";
import { followVisibility } from "./web_link.js";

followVisibility();
