import { enhanceDropzone } from "./media/dropzone.ts";
import { enhanceFocus } from "./media/focus.ts";

const dropzone = document.querySelector<HTMLFormElement>(".dropzone");
if (dropzone) enhanceDropzone(dropzone);

const picker = document.querySelector<HTMLElement>(".focus-picker");
if (picker) enhanceFocus(picker);
