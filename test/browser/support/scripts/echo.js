window.echo = function () {
  this.onStateChange = () => (this.getElement().textContent = this.getState().text);
  this.twice = (n) => this.double(n);
};
