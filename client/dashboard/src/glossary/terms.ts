/** The words of the dashboard that an owner may not know, in the order of the alphabet. */
export const terms = {
  approval:
    "A named person's sign-off of a gauge's fit. It lapses when new data move the 100-year flood by more than they allowed.",
  "as known on": "Shows the figures as they were at an earlier moment, from only what had been entered by then.",
  asset: "A structure whose risk is tracked, such as a dam, a levee or a bridge. Each takes its floods from one gauge.",
  backtest:
    "A test of the method. It is given only the older part of each record, and its forecasts are checked against the rest.",
  "best estimate":
    "The figure from the curve that fits the record best, with no allowance for that curve being wrong. It is also called the best fit.",
  "Bulletin 17C": "The United States' guideline for estimating floods. Regulators there often require it.",
  capacity:
    "The flow or water level at which an asset is overtopped. It is “assumed” when nobody has measured it, and it was worked out from the flood that the asset was designed for.",
  caution: "A reason to doubt a figure, marked ⚠. Open the mark to read what was seen, and what to do about it.",
  crest: "The top of an asset, or whatever height the water must not reach, such as the underside of a bridge's deck.",
  datum: "The zero from which elevations are measured, such as NAVD88. Two elevations can be compared only on the same datum.",
  "design level":
    "The capacity needed to meet a standard such as the 100-year flood. When floods are changing, that standard can be read in four ways, so there are four levels. For a cautious choice, take the highest.",
  discounting: "Counting a future loss for less than the same loss today, by default by 3% for each year of waiting.",
  "expected loss": "The loss in a year, averaged over all that could happen. Most years lose less, and a few lose far more.",
  "expected number": "The sum of the assets' chances. A hundred assets with a chance of 2% each give an expected number of 2.",
  fit: "The curve that says how likely each size of flood is, worked out from a gauge's record. It is also called the model.",
  "fragility curve": "The chance that an asset fails at each water level, for one that can fail before it is overtopped.",
  freeboard: "How far an asset's crest stands above the 100-year flood. Below zero, that flood overtops it.",
  gauge: "A place where a river, the tide or the rain is measured. It is also called a site.",
  interval:
    "The range in which a figure probably lies, given how short the record is. A 95% interval misses about one time in twenty.",
  "net present value":
    "The loss that an upgrade is expected to avoid, discounted, less what the upgrade costs. Above zero, it pays.",
  overtopped:
    "The flood passed the asset's capacity. Freeboard counts that as a failure. It counts other ways of failing only through a fragility curve.",
  persistence:
    "Wet years and dry years tend to come in runs, which can look like a trend. Where a gauge's model asks for it, the risk is also worked out as if the record showed such runs and no trend.",
  rating:
    "A gauge's table of water heights and the flows that go with them. It lets a height be compared with a record of flows.",
  "return period":
    "One over the chance in a year. The 100-year flood has a chance of 1% in every year, whenever the last one came. An asset's return period allows for the uncertainty of the fit, so it is usually shorter than the best fit alone suggests.",
  scenario:
    "An assumption about the future. “current” is the best forecast. In “trend”, each record's trend goes on in full. In “stationary”, nothing changes. You can write your own.",
  simulation:
    "Many invented years, in which neighbouring gauges flood together as they have in the past. It shows how bad a bad year can be.",
  stage: "The height of the water above a gauge's own zero.",
  "tolerable risk": "The highest chance of failure in one year that you accept for any one asset.",
  "water year":
    "In the United States, October to September, named for the year in which it ends. In the United Kingdom it is named for the year in which it starts.",
} as const;

export type TermName = keyof typeof terms;
