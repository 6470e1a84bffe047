import { Editor } from "@tiptap/core";
import { Details, DetailsContent, DetailsSummary } from "@tiptap/extension-details";
import { Image } from "@tiptap/extension-image";
import { Mention } from "@tiptap/extension-mention";
import { TableKit } from "@tiptap/extension-table";
import { StarterKit } from "@tiptap/starter-kit";
import { skipfind } from "skipfind/prosemirror";

window.openEditor = (content) => {
  const extensions = [
    StarterKit,
    TableKit,
    Details,
    DetailsContent,
    DetailsSummary,
    Image,
    Mention,
  ];
  const element = document.body.appendChild(document.createElement("div"));
  window.editor = new Editor({ element, content, extensions });
  window.editor.registerPlugin(skipfind(), (plugin, others) => [plugin, ...others]);
  window.editor.view.focus();
  window.opened = window.editor.state.doc;
};

window.look = () => {
  const { doc } = window.editor.state;
  doc.check();
  return {
    status: document.querySelector(".cm-skipfind-status")?.textContent,
    current: document.querySelector(".cm-searchMatch-selected")?.textContent,
    outline: doc.toString(),
    isAsOpened: doc.eq(window.opened),
    focused: document.activeElement.name,
  };
};
