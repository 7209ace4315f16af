import { count } from '@drsub/terminal';
import type { Failure } from '../../model.ts';
import type { Findings } from '../findings.ts';
import { markup } from '../markup.ts';
import { isOfPaper } from '../origin.ts';
import { choicesSection } from './choices.ts';
import { differencesSection } from './differences.ts';
import { figuresSection, type Figure } from './figures.ts';
import { gapsNotice } from './gaps.ts';
import { STYLE } from './style.ts';
import { tablesSection } from './tables.ts';
import { verdictsSection } from './verdicts.ts';

interface PageContents {
  readonly command: string;
  readonly suites: readonly Findings[];
  /** One for each suite, and then those of the sweeps. */
  readonly figures: readonly Figure[];
  readonly failures: readonly Failure[];
}

export function renderPage({ command, suites, figures, failures }: PageContents): string {
  const choices = suites.some(isOfPaper) ? 'Open settings, and our choices' : 'Settings';
  const sections = [
    { id: 'verdicts', title: 'Verdicts', body: verdictsSection(suites) },
    { id: 'choices', title: choices, body: choicesSection(suites) },
    { id: 'figures', title: 'Figures', body: figuresSection(figures) },
    { id: 'differences', title: 'Paired differences', body: differencesSection(suites) },
    { id: 'tables', title: 'Tables', body: tablesSection(suites) },
  ].filter(({ body }) => body !== false);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>drsub-bench report</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>drsub-bench report</h1>
<p>${count(suites.length, 'suite')}, from <code>${command}</code></p>
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
</header>
<main>${gapsNotice(suites, failures)}
${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>\n${body}</section>\n`)}</main>
</body>
</html>
`.source;
}
