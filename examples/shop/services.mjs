// The application's own services. They know nothing of rules.

export class Coupons {
  #percentByCode = new Map([
    ['SPRING', 10],
    ['STAFF', 25],
  ]);

  find(code) {
    const percent = this.#percentByCode.get(code);
    return percent === undefined ? null : { code, percent };
  }
}

export class Mailer {
  async send(team, text) {
    console.log(`  mail to ${team}: ${text}`);
  }
}
