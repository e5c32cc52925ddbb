import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These are short files that run for minutes. Vitest goes by size, and would end with one of them alone on one core. */
const SLOWEST = /conformance\/(suites\/suites|scenes\/test\/scenes|package\/install)\.test\.ts$/;

export default class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    const isSlow = ({ moduleId }: TestSpecification): boolean => SLOWEST.test(moduleId);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}
