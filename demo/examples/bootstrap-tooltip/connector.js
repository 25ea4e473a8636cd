/* global bootstrap */

/** @this {import('liitin/elements').JavaScriptExtensionConnector<{ text: string, placement: string }>} */
export default function () {
  const state = this.getState();
  const target = this.getElement(this.getParentId());
  // With no animation, Bootstrap has no timer that could outlive dispose().
  const tooltip = new bootstrap.Tooltip(target, {
    title: () => state.text,
    placement: () => state.placement,
    animation: false,
  });
  const listening = new AbortController();
  const { signal } = listening;
  target.addEventListener('shown.bs.tooltip', () => this.onShown(), { signal });
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && tooltip.hide(), { signal });

  this.onStateChange = () => {
    const open = document.getElementById(target.getAttribute('aria-describedby'));
    if (!open) return;
    if (!state.text) return tooltip.hide();
    // setContent() would close it and open it again.
    open.querySelector('.tooltip-inner').textContent = state.text;
    tooltip.update();
  };
  this.show = () => tooltip.show();
  this.onUnregister = () => {
    listening.abort();
    tooltip.hide();
    tooltip.dispose();
  };
}
