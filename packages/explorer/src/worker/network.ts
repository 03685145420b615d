import { analyseNetwork, summariseNetwork } from '@foodweb/analysis';
import { createWeb } from '@foodweb/core';
import { networkEvidence } from '@foodweb/report';
import type { Study, View } from '../protocol.ts';
import { WEB_FILE, present } from './present.ts';

export function networkView(study: Study): View {
  const web = createWeb(study.web);
  const network = analyseNetwork(web);
  // Its next step is a setting that only the command has.
  const summary = { ...summariseNetwork(web, network), nextStep: undefined };
  return {
    result: present(study, summary, networkEvidence(web, network), [['network', WEB_FILE]]),
    problems: [],
  };
}
