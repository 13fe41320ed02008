import { BaseSequencer } from 'vitest/node';

/** Short files of long tests. With no record of an earlier run, Vitest would start them last, and leave a core idle. */
const SLOW = /storage\/import\/|(sample|random|round-trip|main-job|tutorial)\.test/;

export default class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    const isApart = ({ project }) => Number(project.config.isolate);
    return (await super.sort(files)).sort((a, b) => isApart(b) - isApart(a) || isSlow(b) - isSlow(a));
  }
}
