import type { RemoteNode } from '../../shared/client/remote-node.js';
import { Binding } from '../binding/binding.js';
import { MixinPopulation } from '../binding/mixin-population.js';
import { dispatchError, wrongElement } from '../page/report.js';
import { paramsConverter, Subscription } from '../connection/subscription.js';
import { wrap } from '../binding/wrapper.js';

/** `lt-connect` does for any element what `connect` does for a connector, through a wrapper's contract. */
export const connectAttribute = /* @__PURE__ */ new MixinPopulation(
  'lt-connect',
  ['lt-connect', 'lt-params'],
  (element) => {
    const source = { isConnected: true, connect: '', params: undefined as unknown };
    let shown: RemoteNode | undefined;
    let release: (() => void) | undefined;
    const unbind = (): void => {
      release?.();
      shown = release = undefined;
    };
    const bind = (node: RemoteNode): void => {
      if (node === shown) return;
      unbind();
      shown = node;
      if (node.type.wrapping && node.type.tag === element.localName) release = wrap(element, node, Binding);
      else dispatchError(wrongElement(element, node), element);
    };
    const subscription = new Subscription(element, source, { bind, unbind });
    return {
      binding: { bind, render() {} },
      read() {},
      moved() {},
      subscribe() {
        source.connect = element.getAttribute('lt-connect') ?? '';
        source.params = paramsConverter.fromAttribute(element.getAttribute('lt-params'));
        subscription.refresh();
      },
      end() {
        source.isConnected = false;
        subscription.sync();
      },
    };
  },
);
