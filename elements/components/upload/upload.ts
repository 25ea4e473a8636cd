import { html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { upload, widened } from '../../../shared/components/upload.js';
import { LiitinError } from '../../../shared/values/error.js';
import { Connector } from '../../model/connector.js';
import { dispatchError } from '../../page/report.js';
import { followWords, word } from '../../page/words.js';
import { progressStyles, renderProgress } from '../../parts/progress.js';
import { closeButtonStyles, renderCloseButton, renderIcon } from '../../parts/close-button.js';
import { frameStyles, renderCaption, renderMessages } from '../../parts/frame.js';
import { UploadQueue, type UploadEntry } from './queue.js';
import { uploadStyles } from './styles.js';
import { reasonOf, statusOf } from './words.js';

/**
 * Sends the files that the user picks or drops to the server, and lists them with their progress.
 *
 * @slot - The text of the button.
 * @csspart caption - The `caption`.
 * @csspart button - Opens the file picker.
 * @csspart description - The `description`.
 * @csspart error - The `errorMessage`.
 * @csspart list - The files.
 * @csspart file - One in the list. It is also `waiting`, `sending`, `done` or `failed`.
 * @csspart name - A file's name.
 * @csspart status - Its progress, or why it failed.
 * @csspart track - Its progress bar.
 * @csspart bar - The filled part of the track.
 * @csspart close - Cancels a file, or takes it off the list.
 * @cssstate dragging - A file is held over it.
 * @cssstate busy - Files are under way.
 */
export class UploadElement extends Connector(upload) {
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  static override styles: CSSResultGroup = [frameStyles, progressStyles, closeButtonStyles, uploadStyles];

  readonly #queue = new UploadQueue({
    begin: (offer) => this.server.begin(offer),
    changed: () => this.requestUpdate(),
    ended: (entry) => this.#onEnded(entry),
  });
  #announcement = '';

  constructor() {
    super();
    followWords(this);
    this.registerRpc({ clear: () => this.#queue.remove() });
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      this.addEventListener(type, (event) => this.#onDrag(event));
  }

  get #locked(): boolean {
    return this.disabled || this.readOnly;
  }

  /** Sends files as if the user had picked them, such as those of a paste. */
  send(files: Iterable<File>): void {
    const picked = [...files].slice(0, this.multiple ? undefined : 1);
    if (this.#locked || !picked.length) return;
    if (!this.multiple) this.#queue.remove();
    for (const file of picked) this.#queue.add(file);
  }

  override render(): TemplateResult {
    const prompt = this.multiple
      ? word(this, 'uploadChooseMany', 'Choose or drop files')
      : word(this, 'uploadChoose', 'Choose or drop a file');
    return html`${renderCaption(this)}
      <button
        id="control"
        part="button"
        type="button"
        aria-labelledby="caption prompt"
        aria-describedby="description error"
        ?disabled=${this.#locked}
        @click=${() => this.renderRoot.querySelector('input')!.click()}
      >
        ${renderIcon('M8 10.5v-8m-3 3l3-3 3 3m-8.5 5v3h11v-3')}<span id="prompt"><slot>${prompt}</slot></span>
      </button>
      <input
        type="file"
        hidden
        accept=${widened(this.accept)}
        ?multiple=${this.multiple}
        @change=${this.#onPick}
      />
      ${renderMessages(this)}
      <ul part="list">
        ${repeat(
          this.#queue.entries,
          (entry) => entry,
          (entry) => this.#renderEntry(entry),
        )}
      </ul>
      <div id="announcement" role="status">${this.#announcement}</div>`;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    // It has lost its component. Files that were picked for one record must not go to the next.
    const had = changed.get('connectionStatus');
    if ((had === 'live' || had === 'offline') && /^(local|connecting)$/.test(this.connectionStatus))
      this.#queue.remove();
  }

  protected override updated(): void {
    this.attachInternals().states[this.#queue.entries.some(isUnderWay) ? 'add' : 'delete']('busy');
  }

  #renderEntry(entry: UploadEntry): TemplateResult {
    const { name, size } = entry.file;
    const action = isUnderWay(entry)
      ? word(this, 'uploadCancel', 'Cancel {name}', { name })
      : word(this, 'uploadDismiss', 'Dismiss {name}', { name });
    return html`<li part="file ${entry.status}">
      <span part="name"><bdi>${name}</bdi></span>
      <span part="status"><bdi>${statusOf(this, entry)}</bdi></span>
      ${entry.status === 'sending' ? renderProgress(name, entry.sent / size) : nothing}
      ${renderCloseButton(action, () => {
        this.renderRoot.querySelector('button')!.focus();
        this.#queue.remove([entry]);
      })}
    </li>`;
  }

  #onPick(event: Event): void {
    const input = event.target as HTMLInputElement;
    this.send(input.files!);
    // Or else the same file could not be picked again.
    input.value = '';
  }

  #onDrag(event: DragEvent): void {
    const { type, dataTransfer } = event;
    if (!dataTransfer?.types.includes('Files')) return;
    // Even when it is locked, as the browser would leave the page to show the file.
    event.preventDefault();
    dataTransfer.dropEffect = this.#locked ? 'none' : 'copy';
    this.attachInternals().states[type === 'dragover' && !this.#locked ? 'add' : 'delete']('dragging');
    if (type === 'drop') this.send(dataTransfer.files);
  }

  #onEnded(entry: UploadEntry): void {
    const { file, error } = entry;
    this.#announcement = `${file.name}: ${statusOf(this, entry)}`;
    this.requestUpdate();
    if (error instanceof LiitinError && !reasonOf(this, error)) dispatchError(error, this);
  }
}

function isUnderWay({ status }: UploadEntry): boolean {
  return status === 'waiting' || status === 'sending';
}
