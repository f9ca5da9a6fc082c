/** R2's locations, by how AWS, Google and Azure name their regions. The first match wins. */
const LOCATIONS: [RegExp, string][] = [
  [/ap-southeast-[246]|australia/, "oc"],
  [/:ap-|asia|india|japan|korea/, "apac"],
  [/:eu-north|europe-(?:north|central)/, "eeur"],
  [/:eu-|europe/, "weur"],
  [/us-west|westus|ca-west/, "wnam"],
  [/:(?:us|ca|sa)-|america|(?:east|central)us/, "enam"],
];

/** The R2 location that is nearest to the Worker's region. */
export const bucketLocation = (region = ""): string | undefined => LOCATIONS.find(([names]) => names.test(region))?.[1];
