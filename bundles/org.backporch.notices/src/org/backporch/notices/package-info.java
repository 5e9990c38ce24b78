/** A build tool that gathers the notices of the libraries in an archive. */
package org.backporch.notices;
