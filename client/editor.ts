import { Autosaver } from "./editor/autosave.ts";
import { handleButtons } from "./editor/buttons.ts";
import { find } from "./editor/dom.ts";
import { EditorForm } from "./editor/editor-form.ts";
import { enhanceFeaturedImage } from "./editor/featured-image.ts";
import { enhanceFields } from "./editor/fields.ts";
import { keepCaretClear } from "./editor/foot.ts";
import { guardLeaving } from "./editor/leaving.ts";
import { Modes } from "./editor/modes.ts";
import { enhancePanel } from "./editor/panel.ts";
import { recover } from "./editor/recovery.ts";
import { previewSearchResult } from "./editor/search-preview.ts";
import { acceptDrops } from "./editor/uploads.ts";

const editorForm = new EditorForm(find("form.editor"));
const autosaver = new Autosaver(editorForm);
const modes = new Modes(editorForm);

handleButtons(editorForm, autosaver, () => modes.focus());
guardLeaving(editorForm, autosaver);
keepCaretClear();
enhanceFields(editorForm, () => modes.focus());
enhancePanel(editorForm);
enhanceFeaturedImage(editorForm.field("featuredImageId"));
previewSearchResult(editorForm);
acceptDrops(document.body, (files) => modes.addImages(files));
await modes.open();
await recover(editorForm, autosaver, () => modes.open());
