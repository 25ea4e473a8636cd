import { Calendar, type EventChangeInfo, type EventSourceFuncInfo } from 'fullcalendar';
import dayGrid from 'fullcalendar/daygrid';
import interaction from 'fullcalendar/interaction';
import theme from 'fullcalendar/themes/breezy';
import timeGrid from 'fullcalendar/timegrid';
import { Connector, define } from 'liitin/elements';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { calendar } from './contract.js';

const stylesheet = new URL('calendar.css', import.meta.url).href;
const viewTypes = { month: 'dayGridMonth', week: 'timeGridWeek' };

/** FullCalendar, with the server as its source of entries. */
export class CalendarElement extends Connector(calendar) {
  readonly #container = document.createElement('div');
  #calendar: Calendar | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#calendar?.destroy();
    this.#calendar = undefined;
  }

  override render(): TemplateResult {
    return html`<link rel="stylesheet" href=${stylesheet} />${this.#container}`;
  }

  protected override updated(changed: PropertyValues): void {
    if (!this.isConnected || !this.revision) return;
    if (this.#calendar && changed.has('revision')) this.#calendar.refetchEvents();
    const calendar = (this.#calendar ??= this.#create());
    if (calendar.view.type !== viewTypes[this.view]) calendar.changeView(viewTypes[this.view]);
    calendar.setOption('editable', !this.disabled && !this.readOnly);
  }

  #create(): Calendar {
    const calendar = new Calendar(this.#container, {
      plugins: [theme, dayGrid, timeGrid, interaction],
      initialView: viewTypes[this.view],
      headerToolbar: { start: 'prev,next today', center: 'title', end: 'dayGridMonth,timeGridWeek' },
      height: '33rem',
      timeZone: 'UTC',
      now: () => Date.now() - new Date().getTimezoneOffset() * 60_000,
      firstDay: 1,
      fixedWeekCount: false,
      allDaySlot: false,
      slotMinTime: '08:00',
      slotMaxTime: '18:00',
      slotDuration: '01:00',
      snapDuration: '00:30',
      expandRows: true,
      eventDisplay: 'block',
      eventInteractive: true,
      views: { dayGridMonth: { displayEventTime: false } },
      events: ({ start, end }: EventSourceFuncInfo) => this.server.fetchEntries({ start, end }),
      eventClick: ({ event }) => this.emit('pick', { id: event.id }),
      eventChange: (change) => this.#move(change),
      datesSet: ({ view: { type } }) => {
        const view = type === viewTypes.week ? 'week' : 'month';
        if (view !== this.view) this.edit('view', view);
      },
    });
    calendar.render();
    return calendar;
  }

  #move({ event: { id, start, end }, revert }: EventChangeInfo): void {
    this.server.move({ id, start: start!, end: end! }).catch(revert);
  }
}

define(CalendarElement);
