/* global jQuery */

// A classic script with a global init function, as Vaadin 7 connectors are written.
window.com_example_LinkWithPreview = function () {
  const state = this.getState();
  const link = jQuery(this.getElement());
  const popupId = `link-preview-${this.getConnectorId()}`;
  const content = () => jQuery('<span>', { text: state.preview });

  link
    .data('powertipjq', content)
    .powerTip({ popupId, popupClass: 'link-preview', placement: 'sw-alt', mouseOnToPopup: true })
    .attr('aria-describedby', popupId)
    .on('powerTipOpen', () => this.onOpened());
  const bubble = jQuery(`#${popupId}`).addClass('link-preview').attr('role', 'tooltip').hide();

  this.onStateChange = () => {
    link.attr('href', state.url).text(state.text);
    bubble.empty().append(content());
  };
  this.toggle = () => link.powerTip('toggle');
  this.onUnregister = () => {
    link.powerTip('destroy');
    bubble.remove();
  };
};

window.com_example_LinkWithPreview.tag = 'a';
