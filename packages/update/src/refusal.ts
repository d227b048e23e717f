/** Why a test is left as it is. The message follows "not updated: ". */
export class Refusal extends Error {}
