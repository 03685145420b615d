import { analyseNetwork, summariseNetwork } from '@foodweb/analysis';
import { networkEvidence } from '@foodweb/report';
import type { Study, View } from '../protocol.ts';
import { present } from './present.ts';
import { validWeb } from './problems.ts';

export function networkView(study: Study): View {
  const web = validWeb(study.web);
  const network = analyseNetwork(web);
  return {
    result: present(study, summariseNetwork(web, network), networkEvidence(web, network), [
      'foodweb network web.json',
    ]),
    problems: [],
  };
}
