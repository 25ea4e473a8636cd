export default function () {
  this.getElement().textContent = 'module';
}
