/** What can be asked of another series for each event, as Inferno over the series `x` and the times `a` and `b`. */
export const STATISTICS = {
  avg: 'Series.timeAverage x a b',
  min: 'Series.minimum x a b',
  max: 'Series.maximum x a b',
  first: 'Series.at x a',
  last: 'Series.at x b',
  change: 'Option.map (fun ends -> snd ends - fst ends) (Option.mergeTuple (Series.at x a, Series.at x b))',
  increase: 'Series.increase x a b',
  integral: 'Series.integral (Time.seconds 1) x a b',
};

export type StatisticName = keyof typeof STATISTICS;
