export type Environment = Readonly<Record<string, string | undefined>>;

/** By these, programs such as Ink's decide that nobody is watching, and stop drawing or asking. */
const CI_VARIABLES = `CI CI_.+ CONTINUOUS_INTEGRATION BUILD_ID BUILD_NUMBER RUN_ID
  AC_APPCIRCLE AGOLA_GIT_REF APPCENTER_BUILD_ID APPVEYOR AWS_APP_ID bamboo_planKey BITBUCKET_COMMIT
  BITRISE_IO BUDDY_WORKSPACE_ID BUILDER_OUTPUT BUILDKITE CF_BUILD_ID CF_PAGES CIRCLECI CIRRUS_CI
  CM_BUILD_ID CODEBUILD_BUILD_ARN DRONE EARTHLY_CI EAS_BUILD GITEA_ACTIONS GITHUB_ACTIONS GITLAB_CI
  GO_PIPELINE_LABEL HARNESS_BUILD_ID HUDSON_URL JENKINS_URL NETLIFY PROW_JOB_ID RENDER SCREWDRIVER
  SEMAPHORE TEAMCITY_VERSION TF_BUILD TRAVIS VELA VERCEL WORKERS_CI XCS`;

const COLOR_VARIABLES =
  'NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE NODE_DISABLE_COLORS COLORFGBG';
const LOCALE_VARIABLES = 'LANGUAGE LC_.+';
const RUNNER_VARIABLES = 'NODE_TEST_CONTEXT';

const OF_THIS_MACHINE = new RegExp(
  `^(${[CI_VARIABLES, COLOR_VARIABLES, LOCALE_VARIABLES, RUNNER_VARIABLES].join(' ').replace(/\s+/g, '|')})$`,
);

/** The changes to this process's environment by which a program behaves alike on every machine. */
export function neutralEnvironment(): Environment {
  const removed = Object.keys(process.env).filter((name) => OF_THIS_MACHINE.test(name));
  return {
    ...Object.fromEntries(removed.map((name) => [name, undefined])),
    LANG: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
  };
}
