/**
 * The packaged jar on clusters and file systems that each test starts on loopback.
 *
 * <p>It may import anything of linkcov, and the classes that the tests of its jobs share.
 */
package io.linkcov.clusters;
