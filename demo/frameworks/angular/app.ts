import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import { FormControl, FormsModule, ReactiveFormsModule } from '@angular/forms';

@Component({
  selector: 'app-cafe',
  imports: [FormsModule, ReactiveFormsModule],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <section>
      <lt-text-field
        connect="name"
        ngDefaultControl
        [formControl]="name"
        [class]="name.value ? 'filled' : 'empty'"
        (enter)="heard.set($event.type)"
      />
      <button (click)="name.setValue('Guest')">As a guest</button>
      <lt-button connect="order" (click)="heard.set($event.type)" />
    </section>
    <lt-label connect="status" />

    <ul>
      @for (id of products(); track id) {
        <li><lt-outlet connect="product" [params]="{ id }" /></li>
      }
    </ul>
    <section>
      <button (click)="products.set(products().toReversed())">Reverse</button>
      <button (click)="products.set(products().slice(1))">Drop the first</button>
      <button (click)="showHours.set(!showHours())">Opening hours</button>
      @if (showHours()) {
        <lt-label connect="hours" />
      }
    </section>

    <label>
      Note
      <input [(ngModel)]="note" lt-reset-button lt-tooltip lt-tooltip-connect="help" />
    </label>
    <output>Name: “{{ name.value }}”. Note: “{{ note() }}”. Heard: {{ heard() }}.</output>
  `,
})
export class App {
  protected readonly name = new FormControl('');
  protected readonly note = signal('');
  protected readonly products = signal([0, 1, 2]);
  protected readonly showHours = signal(false);
  protected readonly heard = signal('nothing');
}
