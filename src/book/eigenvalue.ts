// ml-matrix would do this, but it is too heavy to load with every run and a book is checked synchronously.

/** Whether every eigenvalue of the symmetric matrix is above `floor`: then matrix − floor·I has a Cholesky factor. */
export function eigenvaluesExceed(matrix: number[][], floor: number): boolean {
  const factor = matrix.map((_, row) => new Float64Array(row + 1));
  for (let row = 0; row < matrix.length; row++) {
    for (let column = 0; column <= row; column++) {
      const [own, other] = [factor[row], factor[column]];
      let rest = matrix[row][column] - (row === column ? floor : 0);
      for (let k = 0; k < column; k++) rest -= own[k] * other[k];
      if (row === column && !(rest > 0)) return false;
      own[column] = row === column ? Math.sqrt(rest) : rest / other[column];
    }
  }
  return true;
}

/** For a correlation matrix whose lowest eigenvalue is negative: that value, to four digits or so. */
export function lowestEigenvalue(matrix: number[][]): number {
  let [low, high] = [-matrix.length, -1e-12];
  while (low / high > 1 + 1e-5) {
    const middle = -Math.sqrt(low * high);
    if (eigenvaluesExceed(matrix, middle)) low = middle;
    else high = middle;
  }
  return low;
}
