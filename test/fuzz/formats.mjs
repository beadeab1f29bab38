// Grammars of .NET's number and date formats.

// prettier-ignore
const NUMBER_PIECES = ['0', '0', '00', '#', '#', '#,##0', '.', '.00', ',', '%', '‰', 'E+0', 'e-00', 'E', ';', ' ', '-', "'x'", '"y"', '\\#', '\\', "'", '$', '(', ')'];
// prettier-ignore
const DATE_PIECES = ['yyyy', 'yy', 'y', 'YYYY', 'M', 'MM', 'MMM', 'MMMM', 'd', 'dd', 'ddd', 'dddd', 'DD', 'H', 'HH', 'h', 'mm', 'ss', 'fff', 'FFFFFFF', 'ffffffff', 'tt', 't', 'z', 'zzz', 'K', 'g', '%', "'T'", '\\', '"'];

export function numberFormat(random) {
  if (random.oneIn(2)) return random.some(1, 6, () => random.pick(NUMBER_PIECES)).join('');
  return random.pick('BCDEFGNPRXcdefgnpx') + random.pick(['', '', '0', '2', '5', '17', '99', '400', '999999999']);
}

export function dateFormat(random) {
  if (random.oneIn(3)) return random.pick('dDfFgGmMoOrRstTuUyY');
  return random.some(1, 6, () => random.pick(DATE_PIECES) + random.pick(['-', '/', ':', ' ', '.', ''])).join('');
}
