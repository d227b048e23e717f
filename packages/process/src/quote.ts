export { quoteWord } from "./programs/quote.ts";
