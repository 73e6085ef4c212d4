// These types are what the API sends, as far as the page uses it. docs/api.md describes it.

/**
 * @typedef {string | {code: string, arguments?: Coded[]}} Coded A message is verbatim text, or a code with arguments.
 * @typedef {"pending" | "passed" | "failed" | "failed_before" | "voided" | "beyond_sample"} Standing
 * @typedef {"test" | "checklist" | null} Awaits
 * @typedef {{name: string, engineer: boolean, quality: boolean, disabled: boolean, language: string}} Account
 * @typedef {{account: Account | null, has_accounts: boolean, has_bench: boolean, may_choose_bench: boolean,
 *   simulated: boolean, records: number}} Session
 * @typedef {{id: string, description: string, per_box: number | null, profile: string, assumed: Record<string, string>,
 *   reliability_tests: {id: string, conditions: string}[], cosmetic_codes?: Record<string, string>,
 *   adoption_reason: string, reference_defects: string[], supplies: Record<string, object>, vdd: object | null} & Revised} Product
 * @typedef {{revision: number | null, adopted_by: string | null, adopted_at: string | null}} Revised
 * @typedef {{party: string, name: string, product: string, standard: string | null, level: string | null,
 *   sampling: string | null, severity: string | null, aql: string[], critical: string[], by: string, reason: string}} KeptTerms
 * @typedef {{lot: string, supplier: string, status: string, disposition: string | null, certificate: string | null,
 *   listed: boolean, standing: Standing | null, simulated: boolean}} TracedLot
 * @typedef {{study: string, kind: string, product: string, powered: boolean, simulated: boolean, opened_at: string,
 *   modules: string[], cancelled: object | null, status: string, readings_due: number}} Study
 * @typedef {{code: string, detail: string, row?: number, column?: number, x_mm?: number, y_mm?: number,
 *   diameter_mm?: number, number?: number, near_limit?: boolean, set_aside?: string, unjudged?: boolean}} Defect
 * @typedef {{viewing: string[], items: Record<string, {text: string, size: string | null}>}} Checklist
 * @typedef {{name: string, value: number, unit: string, min: number | null, max: number | null, over_range?: boolean,
 *   near_miss?: boolean, limit_basis?: string}} Reading
 * @typedef {{check: string, status: string, detail: string, socket?: number}} Check
 * @typedef {{round: number, position: number, box: number | null, tray: number | null, pocket: number | null,
 *   serial?: string}} Pick
 */

/**
 * @typedef {object} Result
 * @property {string} serial
 * @property {number | null} run
 * @property {string | null} verdict
 * @property {boolean} [incomplete] The test did not reach its end.
 * @property {string} [reason]
 * @property {Defect[]} [defects]
 * @property {Defect[]} [marks]
 * @property {string[]} [checklist]
 * @property {boolean} [checklist_open]
 * @property {string} [cosmetic_note]
 * @property {string} [doubt] The camera's findings may be dust, and do not count yet.
 * @property {string} [advice] This says what to do about the doubt.
 * @property {Reading[]} [measurements]
 * @property {Reading[]} [margins]
 * @property {string[]} [not_measured]
 * @property {string[]} [warnings]
 * @property {boolean} has_picture
 */

/**
 * @typedef {Result & {lot: string, product: string, lot_status: string, simulated: boolean, started_at: string,
 *   operator: string, review?: {by: string}, voiding?: {by: string, reason: string},
 *   pictures_from?: string, standing: Standing, can_be_reviewed: boolean}} PastRun
 * @typedef {Result & {standing: Standing | null, awaits: Awaits, stopped: boolean, refused: boolean, failed_earlier: string,
 *   reviewed: boolean, recorded_at_ms: number, passed_on_retest?: boolean, socket?: number, voided?: boolean}} LastResult
 * @typedef {{socket: number, row: number, column: number}} SocketPlace
 * @typedef {{sim_faults: string[], bench: string, sockets: SocketPlace[], caveat: string}} BenchLayout
 */

/**
 * @typedef {object} BenchState
 * @property {number} version
 * @property {"idle" | "testing" | "set_up" | "driving"} activity
 * @property {number | null} job
 * @property {string} job_by
 * @property {string} lot
 * @property {string} study
 * @property {string} serial
 * @property {string | null} step
 * @property {number | null} picture
 * @property {LastResult | null} last
 * @property {{socket: number, serial: string, result: LastResult | null}[]} load It is running, or was the last to run.
 * @property {{lot: string, serials: (string | null)[], refused: string | null, hold: string}} next
 * @property {string} sim_fault
 * @property {string} drive_problem
 * @property {string} unsaved This says why the verdict of the test that has ended is not on record yet.
 * @property {string} button_notice This says why a press of the fixture's button tested nothing.
 */

/**
 * @typedef {{name: string, aql: number, severity: string, severity_reason: string, sample_size: number, ac: number | null,
 *   re: number, inspected: number, defectives: number, outcome: string, stage: number,
 *   inspected_beyond_sample: number, defectives_beyond_sample: number, stages: object[]}} ClassCount
 * @typedef {{lot: string, product: string, supplier: string, size: number, status: string, outcome: string, purpose: string,
 *   simulated: boolean, opened_at: string, modules_wanted: number, checklists_open: number,
 *   contradicted: boolean, failed_beyond_sample: number, take_out: string[],
 *   retests_wanted: number, hold?: string, reasons: string[], passed: number, failed: number, classes: ClassCount[],
 *   parent: string | null, production?: Production, line_stop?: string, sockets?: SocketYield[],
 *   standard: string, edition: string, critical: string[], customer: string, po: string, date_code: string} & Revised} Lot
 * @typedef {{tested: number, first_pass_yield: number | null, final_yield: number | null,
 *   modules_per_hour: number | null}} Production
 * @typedef {{bench: string, socket: number, passed: number, failed: number, errors: number, yield: number | null,
 *   worse_than_others: boolean}} SocketYield
 * @typedef {{name: string, severity: string, discontinued: boolean, may_reduce: boolean, may_reduce_by_agreement: boolean,
 *   reason: string, outlook: string[]}} ClassState
 * @typedef {{product: string, supplier: string, simulated: boolean, classes: ClassState[]}} Switching
 * @typedef {{action: string, subject: string, by: string, reason: string}} AuditEntry
 * @typedef {{serial: string, verdict: string, standing: Standing, awaits: Awaits, in_doubt?: boolean,
 *   passed_on_retest?: boolean}} Unit
 * @typedef {Lot & {units: Unit[], units_in_all: number, switching: Switching, audit: AuditEntry[], conflicts: AuditEntry[], withheld: boolean, held: boolean,
 *   certificate: string | null, serials: {count: number, ranges: string[]} | null,
 *   family: {lot: string, purpose: string, status: string}[], sequel: AuditEntry[]}} WholeLot
 */

/**
 * @typedef {object} Visit A visit is one showing of a view.
 * @property {Session & {account: Account}} session
 * @property {URLSearchParams} query
 * @property {AbortSignal} left It is aborted when the view is replaced.
 * @property {() => void} refresh
 */

export {};
