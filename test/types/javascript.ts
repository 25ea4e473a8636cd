import type { InitFunction, JavaScriptConnector, JavaScriptExtensionConnector } from 'liitin/elements';
import { Button, JavaScriptComponent, JavaScriptExtension, VerticalLayout } from 'liitin/server';
import * as v from 'valibot';

const gauge = new JavaScriptComponent({ init: 'gauge', state: { level: 0 }, caption: 'Level' });
new VerticalLayout().add(gauge);
gauge.state.level++;
// @ts-expect-error The state is typed.
gauge.state.level = 'high';
// @ts-expect-error It has no such key.
gauge.state.other = 1;
gauge.addFunction('moved', v.tuple([v.number(), v.string()]), (x, unit) => x.toFixed() + unit.trim());
// @ts-expect-error With no schema, nothing is known of an argument.
gauge.addFunction('moved', (x) => x.toFixed());
// @ts-expect-error It needs an init function.
new JavaScriptComponent({ scripts: [] });
// @ts-expect-error It needs only one.
new JavaScriptComponent({ init: 'gauge', module: 'https://example.com/gauge.js' });

new JavaScriptExtension({ init: 'glow', state: { color: 'gold' } }).extend(new Button()).state.color.trim();

type Gauge = JavaScriptConnector<{ level: number }, { double(n: number): number }>;

export const init: InitFunction<Gauge> = async function () {
  this.getElement().textContent = this.getState().level.toFixed() + this.getState().caption;
  (await this.double(1)).toFixed();
  // @ts-expect-error A server function's arguments are typed.
  void this.getRpcProxy().double('one');
  // @ts-expect-error So is the state.
  this.getState().level.trim();
  this.reset = () => {};
};
init.tag = 'span';

export function extend(this: JavaScriptExtensionConnector): void {
  this.getElement(this.getParentId())?.focus();
  // @ts-expect-error An extension has no element of its own.
  this.getElement().focus();
}
