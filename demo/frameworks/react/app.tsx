import { useState, type ReactNode } from 'react';

export function App(): ReactNode {
  const [name, setName] = useState('');
  const [note, setNote] = useState('');
  const [products, setProducts] = useState([0, 1, 2]);
  const [showHours, setShowHours] = useState(false);
  const [heard, setHeard] = useState('nothing');

  return (
    <>
      <section>
        <lt-text-field
          connect="name"
          className={name ? 'filled' : 'empty'}
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
          onenter={(event) => setHeard(event.type)}
        />
        <button onClick={() => setName('Guest')}>As a guest</button>
        <lt-button connect="order" onClick={(event) => setHeard(event.type)} />
      </section>
      <lt-label connect="status" />

      <ul>
        {products.map((id) => (
          <li key={id}>
            <lt-outlet connect="product" params={{ id }} />
          </li>
        ))}
      </ul>
      <section>
        <button onClick={() => setProducts(products.toReversed())}>Reverse</button>
        <button onClick={() => setProducts(products.slice(1))}>Drop the first</button>
        <button onClick={() => setShowHours(!showHours)}>Opening hours</button>
        {showHours && <lt-label connect="hours" />}
      </section>

      <label>
        Note
        <input
          value={note}
          onChange={(event) => setNote(event.target.value)}
          lt-reset-button=""
          lt-tooltip=""
          lt-tooltip-connect="help"
        />
      </label>
      <output>
        Name: “{name}”. Note: “{note}”. Heard: {heard}.
      </output>
    </>
  );
}
