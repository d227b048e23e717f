export { didYouMean, editDistance, nearestName } from "@tslit/base";
