import { SoapFault, usernameToken } from 'xml-codable/soap';
import { InventoryClient, UnknownPart } from './inventory.ts';
import { report } from './report.js';

const extraSoapHeaders = [usernameToken({ username: 'clerk', password: 'secret', digest: true })];
const find = (url, sku, options) =>
  new InventoryClient({ url, extraSoapHeaders, ...options }).findParts({ skus: { sku: [sku] } });

report({
  reply: () => find('/inventory', '007'),
  fault: () =>
    find('/inventory', '999').catch((fault) => [
      fault instanceof SoapFault && fault.detail instanceof UnknownPart,
      fault.code.local,
      fault.detail.sku,
    ]),
  redirect: () => find('/moved', '007').catch(({ name, status }) => [name, status]),
  async timeout() {
    // The clock starts only once the head of the reply is here.
    const response = await fetch('/slow', { method: 'POST' });
    const call = find('/slow', '007', { fetch: async () => response, timeout: 20 });
    return call.catch(({ name, status, cause }) => [name, status, cause.name]);
  },
});
