function isPrime(number: number): boolean {
  for (let divisor = 2; divisor * divisor <= number; divisor++) if (number % divisor === 0) return false;
  return true;
}

/** The least prime that is no less than `number`. */
export function primeFrom(number: number): number {
  let prime = Math.max(2, Math.ceil(number));
  while (!isPrime(prime)) prime++;
  return prime;
}
