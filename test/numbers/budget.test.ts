import { afterEach, describe, expect, it } from 'vitest';
import { pollDuringWork, spend, UNDECIDED, unmetered, withBudget } from '../../server/src/numbers/budget';
import { mul } from '../../server/src/numbers/int';

const spending = (units: number) => (): string => (spend(units), 'done');

describe('the work budget', () => {
  afterEach(() => pollDuringWork(undefined));

  it('allows exactly its units', () => {
    expect([withBudget(10, spending(10)), withBudget(10, spending(11))]).toEqual(['done', UNDECIDED]);
  });

  it('gives an inner question a budget of its own, and charges the outer one too', () => {
    const questions = () => [withBudget(5, spending(6)), unmetered(spending(1e12)), spending(10)()];
    expect(withBudget(16, questions)).toEqual([UNDECIDED, 'done', 'done']);
    expect(withBudget(15, questions)).toBe(UNDECIDED);
  });

  it('lets other errors through, and is gone afterwards', () => {
    expect(() => withBudget(1, () => BigInt('x'))).toThrow(SyntaxError);
    expect(spending(100)()).toBe('done');
  });

  it('charges for arithmetic by the size of its numbers', () => {
    expect(withBudget(100, () => mul(2n ** 60n, 2))).toBe(2n ** 61n);
    expect(withBudget(100, () => mul(2n ** 60_000n, 2))).toBe(UNDECIDED);
  });

  it('lets a poll interrupt long work', () => {
    pollDuringWork(() => {
      throw new Error('cancelled');
    });
    expect(() => withBudget(Infinity, spending(1e6))).toThrow('cancelled');
  });
});
