// Pictures that were taken elsewhere enter a lot here.
import { post } from "../api.js";
import { ask, dialogButton } from "../dialog.js";
import { dialogOpener, fill, go, h } from "../dom.js";
import { base64Of, controlOf, field, mostUploadBytes } from "../forms.js";
import { messageList, t } from "../messages.js";
import { tellInNextView } from "../notice.js";

const moduleFields = () => [
  field(t("Serial"), { name: "serial", className: "takes-scan" }),
  field(t("Take modules that the lot does not list"), { name: "unlisted", type: "checkbox" }),
];

/**
 * @param {string} lot
 * @param {Record<string, any>} request
 */
async function judge(lot, request) {
  const result = await post("lot/pictures", { ...request, lot, unlisted: "unlisted" in request });
  tellInNextView({ warnings: messageList(result, "warning") });
  go("history", { serial: result.serial });
}

/**
 * @param {string} lot
 */
function captureButton(lot) {
  return dialogOpener(t("Add a capture"), () => {
    const chooser = field(t("All the files of the capture's folder"), { type: "file", multiple: true });
    ask(`${lot} · ${t("Add a capture")}`, [...moduleFields(), chooser], async (values) => {
      const chosen = [...(controlOf(chooser).files ?? [])];
      if (chosen.reduce((sum, { size }) => sum + size, 0) > mostUploadBytes)
        throw new Error(t("The file is larger than 50 MB."));
      const files = await Promise.all(chosen.map(async (file) => ({ name: file.name, file: await base64Of(file) })));
      await judge(lot, { ...values, files, file_name: "capture.json" });
    });
  });
}

/** Shows the photograph, and takes the display's corners from four clicks on it. */
function photographFields() {
  const corners = field(t("Click the display's corners: top left, top right, bottom right, bottom left"), {
    name: "corners",
  });
  const image = h("img", { alt: t("Photograph"), hidden: true });
  const frame = h("div", "photograph", image);
  const chooser = field(t("Photograph"), { name: "photo", type: "file", accept: "image/*" });
  /** @type {number[]} */
  let points = [];
  const begin = () => {
    points = [];
    controlOf(corners).value = "";
    fill(frame, image);
  };
  chooser.onchange = async () => {
    const file = controlOf(chooser).files?.[0];
    begin();
    image.hidden = !file;
    if (file) image.src = `data:${file.type};base64,${await base64Of(file).catch(() => "")}`;
  };
  image.onclick = ({ offsetX, offsetY }) => {
    if (points.length === 8) begin();
    const scale = image.naturalWidth / image.clientWidth;
    points.push(Math.round(offsetX * scale), Math.round(offsetY * scale));
    controlOf(corners).value = points.join(",");
    const dot = h("span", "", points.length / 2);
    Object.assign(dot.style, { left: `${offsetX}px`, top: `${offsetY}px` });
    frame.append(dot);
  };
  const bitmap = field(t("The bitmap that it should show"), { name: "bitmap", type: "file", accept: "image/*" });
  // The record is named after the last file of the form.
  return [
    h("p", "", t("A photograph can fail a module, and never pass one.")),
    ...moduleFields(),
    h("div", "pairs", bitmap, chooser),
    corners,
    frame,
  ];
}

/**
 * @param {string} lot
 */
export const picturesButtons = (lot) => [
  captureButton(lot),
  dialogButton(t("Add a photograph"), photographFields, (values) => judge(lot, values), lot),
];
