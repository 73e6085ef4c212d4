import { post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { button, card, h } from "../dom.js";
import { saveFile } from "../download.js";
import { optionalField, reasonField } from "../forms.js";
import { explained, t } from "../messages.js";
import { notify, warn } from "../notice.js";

/**
 * Makes a button for work on all the records, which may take a while.
 * @param {string} title
 * @param {() => Promise<void>} work
 */
function slowButton(title, work) {
  const element = button(title, async () => {
    element.disabled = true;
    notify(t("This may take a while…"), true);
    await work().catch((error) => warn(explained(error)));
    element.disabled = false;
  });
  return element;
}

async function check() {
  const { ok, lots, runs, problems, problem_count, link, hash } = await post("records/check");
  if (ok) return notify(t("The records are whole. Lots: {}. Runs: {}. Seal: {}", lots, runs, `${link}:${hash}`), true);
  saveFile("problems.txt", new Blob([problems.join("\n")]));
  warn(t("The records are damaged in {} places. The list has been saved as a file. Restore a backup.", problem_count));
}

async function backUp() {
  const { backup, pictures_lost } = await post("records/backup");
  const done = t("The backup is on the station, at {}. Copy its folder to another disk.", backup);
  notify(
    pictures_lost > 0 ? `${done}\n${t("Pictures that were missing or changed: {}.", pictures_lost)}` : done,
    pictures_lost === 0,
  );
}

/**
 * @param {{days: number | null}} retention
 * @param {import("../types.js").Visit} visit
 */
export function recordsCard({ days }, { session, refresh }) {
  const fields = () => [
    optionalField(t("Days after a lot is closed, or empty to keep them for ever"), "days", {
      inputMode: "numeric",
      value: String(days ?? ""),
    }),
    h("p", "caveat", t("Older pictures are deleted for good when the next lot is closed.")),
    reasonField(),
  ];
  return card(
    t("Records"),
    h(
      "p",
      "",
      days === null
        ? t("Pictures are kept for ever.")
        : t("Pictures are kept for {} days after their lot is closed.", days),
    ),
    session.account.quality &&
      h(
        "div",
        "actions",
        slowButton(t("Check the records"), check),
        slowButton(t("Back up"), backUp),
        dialogButton(t("Keep pictures for…"), fields, (values) =>
          post("records/retention", { ...values, days: values.days.trim() || null }).then(refresh),
        ),
      ),
  );
}
