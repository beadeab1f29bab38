import { IntlMessageFormat } from 'intl-messageformat';

export function amount() {
  const message = new IntlMessageFormat('Order {id}: {total, number, ::.00}', 'en-US');
  return (facts) => message.format(facts);
}
