const due = new Set<() => void>();

/** Runs a task once, when all of the server's message has rendered, and before any of that message's calls. */
export function afterRender(task: () => void): void {
  due.add(task);
  queueMicrotask(runDueTasks);
}

export function runDueTasks(): void {
  for (const task of due) {
    due.delete(task);
    task();
  }
}
