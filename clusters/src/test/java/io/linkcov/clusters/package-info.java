/** The packaged jar on clusters and file systems that each test starts on loopback. */
package io.linkcov.clusters;
